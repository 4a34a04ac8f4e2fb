import { createWriteStream } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { describeError, OperatorError } from '../errors.ts'
import type { Store } from '../store/store.ts'
import type { AttachedFile } from '../store/submissions.ts'
import type { OfficeRecord } from '../submissions/office-record.ts'
import { portableFileName } from '../uploads/file-name.ts'
import type { FileStore } from '../uploads/file-store.ts'

/** `path` is under the folder of files, and absent for a file that could not be saved. */
export type SaveFiles = (record: OfficeRecord) => Promise<(AttachedFile & { path?: string })[]>

/** Saves each submission's files as `REFERENCE/1-name.pdf`. One that fails is noted, and the rest go on. */
export async function fileSaver(store: Store, files: FileStore, dir: string) {
  await mkdir(dir, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new OperatorError(`The folder for files cannot be made: ${describeError(error)}.`)
  })
  const failures: string[] = []

  const save: SaveFiles = async ({ reference, files: attached }) => {
    const saved: Awaited<ReturnType<SaveFiles>> = []
    for (const [index, file] of attached.entries()) {
      // The number keeps equal names apart, and names such as CON from meaning anything to Windows.
      const path = `${reference}/${index + 1}-${portableFileName(file.name)}`
      try {
        const key = (await store.uploads.find(file.id))?.file_key
        if (!key) throw new Error('the database does not know it')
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
