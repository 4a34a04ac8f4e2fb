import { setTimeout as sleep } from 'node:timers/promises'
import { SECOND } from '../durations.ts'
import { StorageUnavailable } from '../errors.ts'
import { Mutex } from '../mutex.ts'
import { DatabaseLocked, SqliteConnection } from './sqlite-connection.ts'

export const LOCK_TIMEOUT_MS = 5 * SECOND
const MAX_RETRY_DELAY_MS = 50
/** Of each second, how much may go to emptying the log. Under load, deletions share the next second's turn. */
const TRUNCATE_BUDGET_MS = 30

/** Tries again while another process holds the lock, leaving the event loop free in between. */
export async function retryWhileLocked<Result>(timeoutMs: number, attempt: () => Result | Promise<Result>) {
  const deadline = performance.now() + timeoutMs
  for (let delay = 2; ; delay = Math.min(2 * delay, MAX_RETRY_DELAY_MS)) {
    try {
      return await attempt()
    } catch (error) {
      if (!(error instanceof DatabaseLocked) || performance.now() >= deadline) throw error
    }
    await sleep(delay)
  }
}

/** A database in WAL mode. Reads have a connection of their own, so that none queues behind a write. */
export class SqliteFile {
  readonly reader: SqliteConnection
  readonly writer: SqliteConnection
  /** How many writes the disk has refused. */
  failedWrites = 0
  readonly #writing = new Mutex()
  #budget = { since: 0, spentMs: 0 }
  #laterTruncation?: NodeJS.Timeout

  constructor(path: string) {
    this.writer = new SqliteConnection(path)
    this.reader = new SqliteConnection(path)
  }

  /** Begins a transaction on `writer`. The function that it returns gives the next writer its turn. */
  begin(timeoutMs: number): Promise<() => void> {
    return retryWhileLocked(timeoutMs, async () => {
      const release = await this.#writing.acquire()
      try {
        this.writer.exec('begin immediate')
        return release
      } catch (error) {
        release()
        throw error
      }
    })
  }

  /** `secure_delete` clears deleted rows from their pages, but the log still has the pages as they were before. */
  forgetDeleted(): void {
    const start = performance.now()
    if (start - this.#budget.since >= SECOND) this.#budget = { since: start, spentMs: 0 }
    const isDone = this.#budget.spentMs < TRUNCATE_BUDGET_MS && this.#tryTruncateLog()
    this.#budget.spentMs += performance.now() - start
    if (isDone) return
    this.#laterTruncation ??= setTimeout(() => {
      this.#laterTruncation = undefined
      this.forgetDeleted()
    }, SECOND).unref()
  }

  /** Writes the file anew from its live rows, so that nothing else is left in it or in its log. */
  async compact(): Promise<void> {
    const inTurn = (work: () => void) => retryWhileLocked(LOCK_TIMEOUT_MS, () => this.#writing.run(work))
    try {
      await inTurn(() => this.writer.exec('vacuum'))
    } catch (error) {
      // What was written so far may be what fills the disk.
      this.#tryTruncateLog()
      throw error
    }
    await inTurn(() => this.#truncateLog())
  }

  #truncateLog() {
    const { rows } = this.writer.run<{ busy: number }>({ sql: 'pragma wal_checkpoint(truncate)', parameters: [] })
    if (rows[0]?.busy) throw new DatabaseLocked('The database', 'another process is using its log')
  }

  #tryTruncateLog(): boolean {
    if (this.writer.inTransaction) return false
    try {
      this.#truncateLog()
      return true
    } catch (error) {
      if (error instanceof StorageUnavailable) return false
      throw error
    }
  }

  close(): Promise<void> {
    return this.#writing.run(() => {
      clearTimeout(this.#laterTruncation)
      // libsql really closes only once its statements are collected, too late to fold the log into the file.
      this.#tryTruncateLog()
      this.reader.close()
      this.writer.close()
    })
  }
}
