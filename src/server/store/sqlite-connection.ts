import type { CompiledQuery, QueryResult } from 'kysely'
import Libsql from 'libsql'
import { errorCode, StorageUnavailable } from '../errors.ts'

const OPEN_TIMEOUT_MS = 5000
const MAX_PREPARED = 200

/** Another process holds the lock. */
export class DatabaseLocked extends StorageUnavailable {}

function translate(error: unknown): unknown {
  const code = errorCode(error) ?? ''
  if (/^SQLITE_(BUSY|LOCKED)/.test(code)) return new DatabaseLocked('The database', error)
  return /^SQLITE_(FULL|IOERR|READONLY|CANTOPEN)/.test(code) ? new StorageUnavailable('The database', error) : error
}

/** libsql runs on the event loop, so once this is open it never waits for a lock: it throws `DatabaseLocked`. */
export class SqliteConnection {
  readonly #database: Libsql.Database
  readonly #prepared = new Map<string, Libsql.Statement>()

  constructor(path: string) {
    this.#database = new Libsql(path, { timeout: OPEN_TIMEOUT_MS })
    // FULL syncs the log at every commit, and on macOS only fullfsync reaches the disk.
    this.exec('pragma journal_mode = wal; pragma synchronous = full; pragma fullfsync = on')
    // By default libsql would vacuum in memory, which takes as much as the database is large.
    this.exec('pragma foreign_keys = on; pragma secure_delete = on; pragma temp_store = file; pragma busy_timeout = 0')
  }

  get inTransaction(): boolean {
    return this.#database.inTransaction
  }

  exec(sql: string): void {
    try {
      this.#database.exec(sql)
    } catch (error) {
      throw translate(error)
    }
  }

  run<Row>({ sql, parameters }: Pick<CompiledQuery, 'sql' | 'parameters'>): QueryResult<Row> {
    try {
      const statement = this.#prepared.get(sql) ?? this.#prepare(sql)
      if (statement.reader) return { rows: statement.all(parameters) as Row[] }
      return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) }
    } catch (error) {
      this.#prepared.delete(sql)
      throw translate(error)
    }
  }

  #prepare(sql: string): Libsql.Statement {
    if (this.#prepared.size >= MAX_PREPARED) this.#prepared.clear()
    const statement = this.#database.prepare(sql)
    this.#prepared.set(sql, statement)
    return statement
  }

  close(): void {
    this.#prepared.clear()
    this.#database.close()
  }
}
