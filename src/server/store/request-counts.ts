import { sql } from 'kysely'
import type { Database } from './tables.ts'

export function requestCountStore(db: Database) {
  return {
    /** Counts one request in the user's current window, starting a new window when the last has ended. */
    count(user: string, windowMs: number, now = Date.now()) {
      const resetsAt = now + windowMs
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
    },

    async removeExpired(now: number) {
      await db.deleteFrom('request_counts').where('resets_at', '<=', now).execute()
    },
  }
}
