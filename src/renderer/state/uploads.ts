import { LIMITS, member, type Form, type UploadLimits } from '../../core/runtime.ts'
import { lazyModule, mentions } from '../lazy-module.ts'
import type { FieldMetaMap } from './field-meta.ts'
import type { FileInfo, Services } from './services.ts'
import type { FileLimits, Transfer, UploadFailure } from './transfer.ts'

export const takesUploads = (form: Form) => mentions(form, '__isUpload', 'data-url', 'binary', 'file', 'files')

const preparation = lazyModule({ load: () => import('./prepare-file.ts'), isNeededBy: takesUploads })

/** By the `code` or the `status` of the error that an upload was rejected with. */
const FAILURES = new Map<unknown, UploadFailure>([
  ['file_infected', 'infected'],
  ['too_large_to_scan', 'unscannable'],
  ['scanner_unavailable', 'scannerDown'],
  [413, 'size'],
  [415, 'type'],
])

/** Transfers are kept with the marks, so that one under way follows its row when rows move. */
export class Uploads {
  #lastKey = 0
  readonly #files = new Map<string, FileInfo | undefined>()
  readonly #marks: FieldMetaMap
  readonly #services: () => Services
  readonly #changed: () => void
  readonly #progressed: () => void

  /** `progressed` is for what has to be drawn again, but changes no answer. */
  constructor(marks: FieldMetaMap, services: () => Services, changed: () => void, progressed: () => void) {
    this.#marks = marks
    this.#services = services
    this.#changed = changed
    this.#progressed = progressed
  }

  get isBusy(): boolean {
    return this.#marks
      .entries()
      .some(([, mark]) => mark.transfers?.some((transfer) => !transfer.failure && !transfer.id))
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
    const update = (change: Partial<Transfer>, notify = this.#changed) => {
      for (const [at, { transfers }] of signal.aborted ? [] : this.#marks.entries()) {
        if (!transfers?.some((transfer) => transfer.key === key)) continue
        this.#marks.set(at, {
          transfers: transfers.map((transfer) => (transfer.key === key ? { ...transfer, ...change } : transfer)),
        })
        notify()
      }
    }
    try {
      const { prepareFile } = await preparation.load()
      const file = await prepareFile(picked, limits, this.#services().shrinkPhotos)
      if (typeof file === 'string' || signal.aborted)
        return update({ failure: typeof file === 'string' ? file : 'failed' })
      const onProgress = (progress: number) => update({ progress }, this.#progressed)
      const uploaded = await this.#services().upload?.(file, { pointer, rule: limits.rule, signal, onProgress })
      if (!uploaded?.id || signal.aborted) return update({ failure: 'failed' })
      const { name, type, size } = file
      this.#files.set(uploaded.id, {
        name,
        type,
        size,
        url: type.startsWith('image/') ? URL.createObjectURL(file) : undefined,
      })
      update({ id: uploaded.id })
    } catch (error) {
      update({ failure: FAILURES.get(member(error, 'code')) ?? FAILURES.get(member(error, 'status')) ?? 'failed' })
    }
  }
}
