import { sql } from 'kysely'
import { SECOND } from '../durations.ts'
import { StorageUnavailable } from '../errors.ts'
import type { Database } from './tables.ts'

const RETRY_MS = 5 * SECOND

export interface Count {
  count: number
  resetsAt: number
}

export function requestCountStore(db: Database) {
  const local = new Map<string, Count>()
  let retryAt = 0

  function countShared(user: string, resetsAt: number, now: number): Promise<Count> {
    const hasEnded = sql`request_counts.resets_at <= ${now}`
    return db
      .insertInto('request_counts')
      .values({ user_id: user, count: 1, resets_at: resetsAt })
      .onConflict((conflict) =>
        conflict.column('user_id').doUpdateSet({
          count: sql`case when ${hasEnded} then 1 else request_counts.count + 1 end`,
          resets_at: sql`case when ${hasEnded} then ${resetsAt} else request_counts.resets_at end`,
        }),
      )
      .returning(['count', 'resets_at as resetsAt'])
      .executeTakeFirstOrThrow()
  }

  function countLocally(user: string, resetsAt: number, now: number): Count {
    const last = local.get(user)
    const next = last && last.resetsAt > now ? { ...last, count: last.count + 1 } : { count: 1, resetsAt }
    local.set(user, next)
    return next
  }

  return {
    /**
     * Counts one request in the user's current window, starting a new window when the last has ended. While the
     * database takes no writes, each replica counts for itself, so that reads go on.
     */
    async count(user: string, windowMs: number, now = Date.now()): Promise<Count> {
      try {
        if (now >= retryAt) return await countShared(user, now + windowMs, now)
      } catch (error) {
        if (!(error instanceof StorageUnavailable)) throw error
        retryAt = now + RETRY_MS
      }
      return countLocally(user, now + windowMs, now)
    },

    async removeExpired(now: number) {
      for (const [user, { resetsAt }] of local) if (resetsAt <= now) local.delete(user)
      await db.deleteFrom('request_counts').where('resets_at', '<=', now).execute()
    },
  }
}
