import { createWriteStream } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { describeError, OperatorError } from '../errors.ts'
import { verdictOnStored } from '../scan/stored-file.ts'
import type { AttachedFile } from '../store/submission-content.ts'
import type { OfficeRecord } from '../submissions/office-record.ts'
import type { Storage } from '../uploads/arrival.ts'
import { portableFileName } from '../uploads/file-name.ts'

/** `path` is under the folder of files, and absent for a file that could not be saved. */
export type SaveFiles = (record: OfficeRecord) => Promise<(AttachedFile & { path?: string })[]>

/** The number keeps equal names apart, and names such as CON from meaning anything to Windows. */
export const savedPath = (reference: string, file: AttachedFile, index: number) =>
  `${reference}/${index + 1}-${portableFileName(file.name)}`

/** Saves each submission's files as `REFERENCE/1-name.pdf`. One that fails is noted, and the rest go on. */
export async function fileSaver(storage: Storage, dir: string) {
  const { store, files } = storage
  await mkdir(dir, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new OperatorError(`The folder for files cannot be made: ${describeError(error)}.`)
  })
  const failures: string[] = []

  const save: SaveFiles = async ({ reference, files: attached }) => {
    const saved: Awaited<ReturnType<SaveFiles>> = []
    for (const [index, file] of attached.entries()) {
      const path = savedPath(reference, file, index)
      try {
        const upload = await store.uploads.find(file.id)
        const key = upload?.file_key
        if (!key) throw new Error('the database does not know it')
        const verdict = await verdictOnStored(storage, { ...upload, file_key: key })
        if (verdict !== 'clean') throw new Error(`the virus scanner found it ${verdict}`)
        await mkdir(join(dir, reference), { recursive: true })
        await pipeline(await files.read(key), createWriteStream(join(dir, path), { mode: 0o600 }))
        saved.push({ ...file, path })
      } catch (error) {
        failures.push(`${path} was not saved: ${describeError(error)}`)
        saved.push(file)
      }
    }
    return saved
  }
  return { save, failures }
}
