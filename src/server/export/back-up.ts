import { copyFile, mkdir, open, readdir, rename } from 'node:fs/promises'
import { join } from 'node:path'
import { describeError, errorCode, OperatorError } from '../errors.ts'
import { SQLITE_FILE } from '../store/sqlite.ts'
import type { Store } from '../store/store.ts'

/**
 * Makes `target` a data folder of its own. The database is copied first: a submission's files were on disk before it
 * was, and are never changed or removed, so the copy has them all.
 */
export async function backUp(store: Store, dataDir: string, target: string): Promise<void> {
  try {
    await mkdir(target, { recursive: true, mode: 0o700 })
    if ((await readdir(target)).length > 0) throw new Error('the folder is not empty')
    // It gets its real name last, so that an interrupted backup cannot be taken for a whole one.
    const unfinished = join(target, `${SQLITE_FILE}.unfinished`)
    await store.copyTo(unfinished)
    await sync(unfinished)
    await copyFolder(join(dataDir, 'files'), join(target, 'files'))
    await rename(unfinished, join(target, SQLITE_FILE))
  } catch (error) {
    throw new OperatorError(`No backup was made in ${target}: ${describeError(error)}.`)
  }
}

/** An upload that nobody sent may be swept during the copy, and a server on S3 has no folder of files. */
function unlessGone(error: unknown): undefined {
  if (errorCode(error) !== 'ENOENT') throw error
}

async function copyFolder(from: string, to: string) {
  const entries = await readdir(from, { withFileTypes: true }).catch(unlessGone)
  await mkdir(to, { mode: 0o700 })
  for (const entry of entries ?? []) {
    const [source, copy] = [join(from, entry.name), join(to, entry.name)]
    await (entry.isDirectory() ? copyFolder(source, copy) : copyFile(source, copy).then(() => sync(copy), unlessGone))
  }
}

async function sync(path: string) {
  const file = await open(path, 'r+')
  await file.sync().finally(() => file.close())
}
