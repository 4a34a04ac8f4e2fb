import type { CompiledQuery, DatabaseConnection, Driver, KyselyPlugin, QueryId, QueryResult } from 'kysely'
import { StorageUnavailable } from '../errors.ts'
import { DatabaseLocked } from './sqlite-connection.ts'
import { LOCK_TIMEOUT_MS, retryWhileLocked, type SqliteFile } from './sqlite-file.ts'

const impatientQueries = new WeakSet<QueryId>()

/** With this plugin, a write outside a transaction fails at once if another process holds SQLite's lock. */
export const NO_WAIT: KyselyPlugin = {
  transformQuery({ queryId, node }) {
    impatientQueries.add(queryId)
    return node
  },
  transformResult: async ({ result }) => result,
}

const isRead = ({ query, sql }: CompiledQuery) =>
  query.kind === 'SelectQueryNode' || /^\s*(select|vacuum into)\b/i.test(sql)

/** One query or one transaction. */
class Lease implements DatabaseConnection {
  readonly #file: SqliteFile
  #endTurn?: () => void
  #hasDeleted = false

  constructor(file: SqliteFile) {
    this.#file = file
  }

  async begin(timeoutMs = LOCK_TIMEOUT_MS) {
    this.#endTurn = await this.#file.begin(timeoutMs)
  }

  commit() {
    this.#write(() => this.#file.writer.exec('commit'))
    this.#end()
    if (this.#hasDeleted) this.#file.forgetDeleted()
  }

  rollback() {
    try {
      // After a full disk, SQLite has rolled back by itself.
      if (this.#endTurn && this.#file.writer.inTransaction) this.#file.writer.exec('rollback')
    } finally {
      this.#end()
    }
  }

  #end() {
    this.#endTurn?.()
    this.#endTurn = undefined
  }

  #write<Result>(work: () => Result): Result {
    if (!this.#file.writer.inTransaction) throw new StorageUnavailable('The database', 'it ended the transaction')
    try {
      return work()
    } catch (error) {
      if (error instanceof StorageUnavailable && !(error instanceof DatabaseLocked)) this.#file.failedWrites++
      throw error
    }
  }

  #runInTransaction<Row>(query: CompiledQuery): QueryResult<Row> {
    const result = this.#write(() => this.#file.writer.run<Row>(query))
    if (query.query.kind === 'DeleteQueryNode' && (result.numAffectedRows || result.rows.length)) {
      this.#hasDeleted = true
    }
    return result
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    if (this.#endTurn) return this.#runInTransaction(query)
    // A read is locked out only while another process recovers the log after a crash.
    if (isRead(query)) return retryWhileLocked(LOCK_TIMEOUT_MS, () => this.#file.reader.run<Row>(query))
    await this.begin(impatientQueries.has(query.queryId) ? 0 : LOCK_TIMEOUT_MS)
    try {
      const result = this.#runInTransaction<Row>(query)
      this.commit()
      return result
    } catch (error) {
      this.rollback()
      throw error
    }
  }

  streamQuery(): never {
    throw new Error('Read in pages: a stream would keep the log from being emptied')
  }
}

/** Kysely's own driver has one connection, on which every read would queue behind a write that waits for the lock. */
export class SqliteDriver implements Driver {
  readonly #file: SqliteFile

  constructor(file: SqliteFile) {
    this.#file = file
  }

  async init() {}

  async acquireConnection() {
    return new Lease(this.#file)
  }

  beginTransaction(lease: Lease) {
    return lease.begin()
  }

  async commitTransaction(lease: Lease) {
    lease.commit()
  }

  async rollbackTransaction(lease: Lease) {
    lease.rollback()
  }

  async releaseConnection(lease: Lease) {
    lease.rollback()
  }

  destroy() {
    return this.#file.close()
  }
}
