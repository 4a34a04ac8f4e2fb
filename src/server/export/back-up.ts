import { copyFile, mkdir, open, readdir, rename, rm } from 'node:fs/promises'
import { join, resolve, sep } from 'node:path'
import { describeError, OperatorError } from '../errors.ts'
import { SQLITE_FILE } from '../store/sqlite.ts'
import type { Store } from '../store/store.ts'
import { unlessMissing } from '../uploads/folder-files.ts'

/**
 * Makes `target` a data folder of its own, with every table. The database is copied first: a submission's files were
 * on disk before it was, and are never changed, so the copy has all that were not deleted meanwhile.
 */
export async function backUp(store: Store, dataDir: string, target: string): Promise<void> {
  // It gets its real name last, so that an interrupted backup cannot be taken for a whole one.
  const unfinished = join(target, `${SQLITE_FILE}.unfinished`)
  const files = join(target, 'files')
  let isOurs = false
  try {
    if (isWithin(join(dataDir, 'files'), target)) throw new Error('the folder is among the files to be copied')
    await mkdir(target, { recursive: true, mode: 0o700 })
    if ((await readdir(target)).length > 0) throw new Error('the folder is not empty')
    // Of two backups into one folder, this fails for the second, which must not clear away the first.
    await mkdir(files, { mode: 0o700 })
    isOurs = true
    await store.copyTo(unfinished)
    await sync(unfinished)
    await copyFolder(join(dataDir, 'files'), files)
    await rename(unfinished, join(target, SQLITE_FILE))
  } catch (error) {
    // Half a backup would keep a full disk full, and stand in the way of the next try.
    const leftovers = isOurs ? [unfinished, `${unfinished}-journal`, files] : []
    await Promise.allSettled(leftovers.map((path) => rm(path, { recursive: true, force: true })))
    throw new OperatorError(`No backup was made in ${target}: ${describeError(error)}.`)
  }
}

const isWithin = (folder: string, path: string) => (resolve(path) + sep).startsWith(resolve(folder) + sep)

/** An upload may be swept during the copy, and a server on S3 has no folder of files. */
async function copyFolder(from: string, to: string) {
  const entries = await readdir(from, { withFileTypes: true }).catch(unlessMissing)
  await mkdir(to, { recursive: true, mode: 0o700 })
  for (const entry of entries ?? []) {
    const [source, copy] = [join(from, entry.name), join(to, entry.name)]
    await (entry.isDirectory()
      ? copyFolder(source, copy)
      : copyFile(source, copy).then(() => sync(copy), unlessMissing))
  }
}

async function sync(path: string) {
  const file = await open(path, 'r+')
  await file.sync().finally(() => file.close())
}
