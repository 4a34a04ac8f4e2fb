import { Migrator, sql, type Kysely } from 'kysely'
import { describeError, OperatorError } from '../errors.ts'
import { firstTables } from './migrations/0001-first-tables.ts'
import { personalData } from './migrations/0002-personal-data.ts'
import { afterSending } from './migrations/0003-after-sending.ts'
import { webhooks } from './migrations/0004-webhooks.ts'
import { scanning } from './migrations/0005-scanning.ts'
import type { Connection, Database } from './tables.ts'

/** A released migration is never edited: a change is a new entry at the end. */
const MIGRATIONS = {
  '0001-first-tables': firstTables,
  '0002-personal-data': personalData,
  '0003-after-sending': afterSending,
  '0004-webhooks': webhooks,
  '0005-scanning': scanning,
}

/** Applies what is pending, in one transaction and under a lock, and returns its names. */
export async function migrate({ db, engine }: Connection): Promise<string[]> {
  const migrations = Object.fromEntries(
    Object.entries(MIGRATIONS).map(([name, up]) => [name, { up: (trx: Kysely<unknown>) => up(trx, engine) }]),
  )
  const migrator = new Migrator({
    db,
    provider: { getMigrations: async () => migrations },
    migrationTableName: 'daxwaz_migrations',
    migrationLockTableName: 'daxwaz_migration_lock',
    // Without it, Kysely takes the table of an installation in any other schema for this one's.
    migrationTableSchema: engine === 'postgres' ? await ownSchema(db) : undefined,
  })
  if (await isCurrent(db, migrator)) return []
  const { error, results = [] } = await migrator.migrateToLatest()
  if (error && /previously executed migration .* is missing/.test(describeError(error))) {
    throw new OperatorError('it was upgraded by a newer version of Daxwaz. Run that version, or restore a backup')
  }
  if (error) throw error
  return results.map((result) => result.migrationName)
}

/** Asked first, so that a database that is locked, full or read-only can still be opened for reading. */
async function isCurrent(db: Database, migrator: Migrator): Promise<boolean> {
  const known = await migrator.getMigrations()
  if (known.some(({ executedAt }) => !executedAt)) return false
  return (await sql`select name from daxwaz_migrations`.execute(db)).rows.length === known.length
}

/** Where the search path finds this user's tables, or else where it would make them. */
async function ownSchema(db: Database): Promise<string> {
  const { rows } = await sql<{ name: string | null }>`select coalesce(
    (select nspname from pg_class join pg_namespace on pg_namespace.oid = relnamespace
      where pg_class.oid = to_regclass('daxwaz_migrations') and has_table_privilege(pg_class.oid, 'select')),
    current_schema()) as name`.execute(db)
  if (!rows[0]?.name) throw new OperatorError('no schema on its search_path exists and is open to this user')
  return rows[0].name
}
