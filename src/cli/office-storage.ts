import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { OperatorError } from '../server/errors.ts'
import { Environment } from '../server/settings/environment.ts'
import { readStorageSettings, type StorageSettings } from '../server/settings/storage-settings.ts'
import { SQLITE_FILE } from '../server/store/sqlite.ts'
import { openStore, type Store } from '../server/store/store.ts'

export const DATA_HELP = `  --data DIR      The server's data folder (default: DATA_DIR, or ./data)`

/** The storage that `daxwaz serve` would use with these settings. */
export function storageSettings(dataDir?: string): StorageSettings {
  return readStorageSettings(new Environment({ ...process.env, DATA_DIR: dataDir ?? process.env.DATA_DIR }))
}

export function hasDatabase({ postgres, dataDir }: StorageSettings): boolean {
  return postgres !== undefined || existsSync(join(dataDir, SQLITE_FILE))
}

/** A mistyped folder must not pass for an office with no submissions. */
export function requireDatabase(storage: StorageSettings): StorageSettings {
  if (hasDatabase(storage)) return storage
  throw new OperatorError(`There is no database in ${storage.dataDir}. Give --data DIR, or set DATABASE__URL.`)
}

export async function withStore(storage: StorageSettings, work: (store: Store) => Promise<number>): Promise<number> {
  const store = await openStore(storage)
  return work(store).finally(store.close)
}

/** A line for each table. */
export function printCounts(counts: Iterable<[string, number]>): void {
  for (const [name, count] of counts) {
    console.log(`${count.toLocaleString('en').padStart(10)}  ${name.replaceAll('_', ' ')}`)
  }
}
