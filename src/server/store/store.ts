import { sql } from 'kysely'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { describeError } from '../errors.ts'
import { SettingError } from '../settings/environment.ts'
import type { StorageSettings } from '../settings/storage-settings.ts'
import { draftStore } from './drafts.ts'
import { formVersionStore } from './form-versions.ts'
import { invitationStore } from './invitations.ts'
import { migrate } from './migrate.ts'
import { recordStore } from './records.ts'
import { requestCountStore } from './request-counts.ts'
import { sessionStore } from './sessions.ts'
import { connectSqlite, SQLITE_FILE } from './sqlite.ts'
import { submissionStore } from './submissions.ts'
import type { Database, Engine } from './tables.ts'
import { uploadStore } from './uploads.ts'

export type Store = ReturnType<typeof storeOver>

/** Connects to PostgreSQL or to the SQLite file, and brings its tables up to date. */
export async function openStore({ postgres, dataDir }: StorageSettings): Promise<Store> {
  try {
    if (postgres) {
      const { connectPostgres } = await import('./postgres.ts')
      const patient = connectPostgres(postgres, 0)
      const migrated = await migrate(patient, 'postgres').finally(() => patient.destroy())
      return storeOver(connectPostgres(postgres), 'postgres', migrated)
    }
    await mkdir(dataDir, { recursive: true, mode: 0o700 })
    const db = connectSqlite(join(dataDir, SQLITE_FILE))
    return storeOver(db, 'sqlite', await migrate(db, 'sqlite'))
  } catch (error) {
    const setting = postgres ? 'DATABASE__URL' : `DATA_DIR (${dataDir})`
    throw new SettingError(setting, `leads to no usable database: ${describeError(error)}.`)
  }
}

function storeOver(db: Database, engine: Engine, migrated: string[]) {
  return {
    /** The migrations that opening this store applied. */
    migrated,
    formVersions: formVersionStore(db),
    submissions: submissionStore(db, engine),
    drafts: draftStore(db),
    uploads: uploadStore(db),
    invitations: invitationStore(db),
    sessions: sessionStore(db),
    records: recordStore(db),
    /** SQLite serves one process, which counts in memory. */
    requestCounts: engine === 'postgres' ? requestCountStore(db) : undefined,
    ping: () => db.selectFrom('form_versions').select('form_id').limit(1).execute(),
    /** A consistent copy of a SQLite database, made while others write to it. */
    copyTo: (file: string) => sql`vacuum into ${file}`.execute(db),
    close: () => db.destroy(),
  }
}
