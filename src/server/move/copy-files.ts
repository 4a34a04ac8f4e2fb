import { sql } from 'kysely'
import { createHash } from 'node:crypto'
import { openAsBlob } from 'node:fs'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { OperatorError } from '../errors.ts'
import type { Database } from '../store/tables.ts'
import type { FileStore } from '../uploads/file-store.ts'
import { unlessMissing } from '../uploads/folder-files.ts'
import type { ReportProgress } from './sync-table.ts'

const FILES_AT_ONCE = 4

interface StoredFile {
  key: string
  size: number
}

async function sha256(bytes: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of bytes) hash.update(chunk)
  return hash.digest('hex')
}

/** False when the file is whole in neither place. One that is only in the bucket was uploaded there. */
async function copyFile(dataDir: string, files: FileStore, { key, size }: StoredFile): Promise<boolean> {
  const path = join(dataDir, key)
  const isCopied = (await files.size(key)) === size
  if (files.kind === 'local' || (await stat(path).catch(unlessMissing))?.size !== size) return isCopied
  const original = await openAsBlob(path)
  const digest = await sha256(original.stream())
  const readsBackTheSame = async () => (await sha256(await files.read(key))) === digest
  if (isCopied && (await readsBackTheSame())) return true
  await files.put(key, original)
  if (await readsBackTheSame()) return true
  throw new OperatorError(`The bucket gave back other bytes for ${key} than it was sent`)
}

/** Copies the files that `source` names, and reads each back. Returns how many there are, and the keys of lost ones. */
export async function copyFiles(source: Database, dataDir: string, files: FileStore, report: ReportProgress) {
  const stored = source.selectFrom('uploads').where('file_key', 'is not', null).where('holder', '!=', 'sweeper')
  const { total } = await stored.select(sql<number>`count(*)`.as('total')).executeTakeFirstOrThrow()
  const next = stored.select(['id', 'file_key as key', 'size']).orderBy('id').limit(FILES_AT_ONCE)
  const missing: string[] = []
  for (let after = '', done = 0; ;) {
    const batch = await next.where('id', '>', after).$narrowType<StoredFile>().execute()
    const last = batch.at(-1)
    if (!last) return { count: total - missing.length, missing }
    const areWhole = await Promise.all(batch.map((file) => copyFile(dataDir, files, file)))
    missing.push(...batch.filter((_, index) => !areWhole[index]).map(({ key }) => key))
    report('Copying files', (done += batch.length), total)
    after = last.id
  }
}
