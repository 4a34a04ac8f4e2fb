import type { UploadLimits } from '../../core/form.ts'
import { member } from '../../core/json.ts'
import { LIMITS } from '../../core/limits.ts'
import { acceptsType } from '../../core/uploads.ts'
import type { Marks } from './marks.ts'
import type { FileInfo, Services } from './services.ts'
import { shrinkPhoto } from './shrink-photo.ts'

export type TransferFault = 'type' | 'size' | 'empty' | 'failed'

/** A file on its way. It has an `id` once it has arrived, and is gone once that id is among the answers. */
export interface Transfer {
  key: number
  file: File
  limits: FileLimits
  stop: AbortController
  progress: number
  fault?: TransferFault
  id?: string
}

/** A question's limits, within the host's own. */
export type FileLimits = UploadLimits & { maxBytes: number }

async function fitted(file: File, limits: FileLimits): Promise<File | TransferFault> {
  if (file.size === 0) return 'empty'
  if (!acceptsType(limits.accept, file.type || 'application/octet-stream')) return 'type'
  if (file.size <= limits.maxBytes) return file
  return (file.type.startsWith('image/') && (await shrinkPhoto(file, limits.maxBytes, limits.accept))) || 'size'
}

/** Transfers are kept with the marks, so that one under way follows its row when rows move. */
export class Uploads {
  #lastKey = 0
  readonly #files = new Map<string, FileInfo | undefined>()
  readonly #marks: Marks
  readonly #services: () => Services
  readonly #changed: () => void
  readonly #progressed: () => void

  /** `progressed` is for what has to be drawn again, but changes no answer. */
  constructor(marks: Marks, services: () => Services, changed: () => void, progressed: () => void) {
    this.#marks = marks
    this.#services = services
    this.#changed = changed
    this.#progressed = progressed
  }

  get isBusy(): boolean {
    return this.#marks.entries().some(([, mark]) => mark.transfers?.some((transfer) => !transfer.fault && !transfer.id))
  }

  limitsOf(limits: UploadLimits): FileLimits {
    const { maxUploadBytes = limits.maxBytes ?? LIMITS.fileBytes } = this.#services()
    return { ...limits, maxBytes: Math.min(limits.maxBytes ?? Infinity, maxUploadBytes) }
  }

  start(pointer: string, file: File, limits: UploadLimits): void {
    const transfer = {
      key: ++this.#lastKey,
      file,
      limits: this.limitsOf(limits),
      stop: new AbortController(),
      progress: 0,
    }
    this.#marks.set(pointer, { transfers: [...(this.#marks.at(pointer).transfers ?? []), transfer] })
    void this.#run(pointer, transfer)
  }

  drop(pointer: string, which: (transfer: Transfer) => boolean): void {
    const { transfers = [] } = this.#marks.at(pointer)
    for (const transfer of transfers.filter(which)) transfer.stop.abort()
    this.#marks.set(pointer, { transfers: transfers.filter((transfer) => !which(transfer)) })
  }

  /** What is known of an uploaded file. */
  info(id: string): FileInfo | undefined {
    return this.#files.get(id)
  }

  /** Asks for the name of a file that was uploaded before this page was opened. */
  lookUp(id: string): void {
    if (this.#files.has(id)) return
    this.#files.set(id, undefined)
    this.#services()
      .describeUpload?.(id)
      .then(
        (info) => {
          this.#files.set(id, info)
          this.#changed()
        },
        () => this.#files.delete(id),
      )
  }

  dispose(): void {
    for (const [pointer, mark] of this.#marks.entries()) if (mark.transfers) this.drop(pointer, () => true)
    for (const info of this.#files.values()) if (info?.url?.startsWith('blob:')) URL.revokeObjectURL(info.url)
    this.#files.clear()
  }

  async #run(pointer: string, { key, file: picked, limits, stop: { signal } }: Transfer): Promise<void> {
    const update = (change: Partial<Transfer>, tell = this.#changed) => {
      for (const [at, { transfers }] of signal.aborted ? [] : this.#marks.entries()) {
        if (!transfers?.some((transfer) => transfer.key === key)) continue
        this.#marks.set(at, {
          transfers: transfers.map((transfer) => (transfer.key === key ? { ...transfer, ...change } : transfer)),
        })
        tell()
      }
    }
    try {
      const file = await fitted(picked, limits)
      if (typeof file === 'string' || signal.aborted)
        return update({ fault: typeof file === 'string' ? file : 'failed' })
      const onProgress = (progress: number) => update({ progress }, this.#progressed)
      const uploaded = await this.#services().upload?.(file, { pointer, rule: limits.rule, signal, onProgress })
      if (!uploaded?.id || signal.aborted) return update({ fault: 'failed' })
      const { name, type, size } = file
      this.#files.set(uploaded.id, {
        name,
        type,
        size,
        url: type.startsWith('image/') ? URL.createObjectURL(file) : undefined,
      })
      update({ id: uploaded.id })
    } catch (error) {
      const status = member(error, 'status')
      update({ fault: status === 413 ? 'size' : status === 415 ? 'type' : 'failed' })
    }
  }
}
