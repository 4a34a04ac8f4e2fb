import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { describeError } from '../errors.ts'
import { SettingError } from '../settings/environment.ts'
import type { StorageSettings } from '../settings/storage-settings.ts'
import { migrate } from './migrate.ts'
import { connectSqlite, SQLITE_FILE } from './sqlite.ts'
import type { Connection } from './tables.ts'

/** Connects to PostgreSQL or to the SQLite file, and brings its tables up to date. */
export async function connect({ postgres, dataDir }: StorageSettings): Promise<Connection & { migrated: string[] }> {
  try {
    if (postgres) {
      const { connectPostgres } = await import('./postgres.ts')
      const patient = connectPostgres(postgres, 0)
      const migrated = await migrate(patient).finally(() => patient.db.destroy())
      return { ...connectPostgres(postgres), migrated }
    }
    await mkdir(dataDir, { recursive: true, mode: 0o700 })
    const connection = connectSqlite(join(dataDir, SQLITE_FILE))
    return { ...connection, migrated: await migrate(connection) }
  } catch (error) {
    const setting = postgres ? 'DATABASE__URL' : `DATA_DIR (${dataDir})`
    throw new SettingError(setting, `leads to no usable database: ${describeError(error)}.`)
  }
}
