import { randomBytes } from 'node:crypto'
import { LIMITS } from '../../core/runtime.ts'
import { SECOND } from '../durations.ts'
import { DatabaseLocked } from './sqlite-connection.ts'
import { NO_WAIT } from './sqlite-driver.ts'
import { installationStore } from './installation.ts'
import type { Connection } from './tables.ts'

/** Returns a function that throws unless the database takes writes. */
export function writeCheck({ db, engine, failedWrites, checkSpace }: Connection): () => Promise<void> {
  const installation = installationStore(db.withPlugin(NO_WAIT))
  let passed = { at: -Infinity, failedWrites: 0 }

  return async () => {
    await checkSpace?.()
    const now = { at: performance.now(), failedWrites: failedWrites() }
    const hasFailed = now.failedWrites > passed.failedWrites
    // Anyone may ask, and on SQLite each write holds the event loop until the disk has it.
    if (engine === 'sqlite' && !hasFailed && now.at - passed.at < SECOND) return
    try {
      // A short row may fit where a citizen's answers did not. Random text cannot be compressed to fit.
      if (hasFailed) await installation.set('write-check', randomBytes(LIMITS.answerBytes / 2).toString('hex'))
      await installation.set('write-check', String(Date.now()))
      passed = now
    } catch (error) {
      // A lock passes, and reads go on meanwhile.
      if (!(error instanceof DatabaseLocked)) throw error
    }
  }
}
