import { Migrator, type Kysely } from 'kysely'
import { describeError, OperatorError } from '../errors.ts'
import { firstTables } from './migrations/0001-first-tables.ts'
import type { Database, Engine } from './tables.ts'

/** A released migration is never edited: a change is a new entry at the end. */
const MIGRATIONS = { '0001-first-tables': firstTables }

/** Applies what is pending, in one transaction and under a lock, and returns its names. */
export async function migrate(db: Database, engine: Engine): Promise<string[]> {
  const migrations = Object.fromEntries(
    Object.entries(MIGRATIONS).map(([name, up]) => [name, { up: (trx: Kysely<unknown>) => up(trx, engine) }]),
  )
  const { error, results = [] } = await new Migrator({
    db,
    provider: { getMigrations: async () => migrations },
    migrationTableName: 'daxwaz_migrations',
    migrationLockTableName: 'daxwaz_migration_lock',
  }).migrateToLatest()
  if (error && /previously executed migration .* is missing/.test(describeError(error))) {
    throw new OperatorError('it was upgraded by a newer version of Daxwaz. Run that version, or restore a backup')
  }
  if (error) throw error
  return results.map((result) => result.migrationName)
}
