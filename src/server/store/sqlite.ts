import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, type Dialect } from 'kysely'
import { dirname } from 'node:path'
import { requireFreeSpace } from '../free-space.ts'
import { SqliteDriver } from './sqlite-driver.ts'
import { SqliteFile } from './sqlite-file.ts'
import type { Connection } from './tables.ts'

export const SQLITE_FILE = 'daxwaz.sqlite'

// Kysely assumes that SQLite cannot roll back DDL. It can, and so a migration is all or nothing.
class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl() {
    return true
  }
}

export function connectSqlite(path: string): Connection {
  const file = new SqliteFile(path)
  const dialect: Dialect = {
    createDriver: () => new SqliteDriver(file),
    createAdapter: () => new TransactionalAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  }
  return {
    db: new Kysely({ dialect }),
    engine: 'sqlite',
    failedWrites: () => file.failedWrites,
    checkSpace: () => requireFreeSpace(dirname(path)),
    compact: () => file.compact(),
  }
}
