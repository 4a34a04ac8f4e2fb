import { sql } from 'kysely'
import { addUsage, passedLimit, type Quota, type Usage } from '../../contract/quota.ts'
import { digest } from '../secrets.ts'
import { prepared } from './prepared.ts'
import type { Database, Engine, Tables } from './tables.ts'

const KIND = 'usage'
/** The first half of the advisory locks' key, which keeps them apart from any others. */
const USER_LOCKS = 1

export class QuotaExceeded extends Error {
  /** When there is room again, if waiting makes room. */
  readonly resetsAt: number | undefined

  constructor(limit: string, resetsAt?: number) {
    super(limit)
    this.resetsAt = resetsAt
  }
}

/** Makes the transactions that write these users' drafts and submissions take turns, as all do on SQLite. */
export async function lockUsers(trx: Database, engine: Engine, users: string[]): Promise<void> {
  if (engine !== 'postgres') return
  for (const user of new Set(users.toSorted())) {
    await sql`select pg_advisory_xact_lock(${sql.lit(USER_LOCKS)}, hashtext(${user}))`.execute(trx)
  }
}

/** Keeps a running total for each user, so that the cost of a submission does not grow with those before it. */
export function usageCounter(db: Database) {
  const read = prepared((key: { kind: string; id: string }) =>
    db
      .selectFrom('records')
      .select('value')
      .where((row) => row.and(key)),
  )
  const write = prepared((row: Tables['records']) =>
    db
      .insertInto('records')
      .values(row)
      .onConflict((conflict) =>
        conflict.columns(['kind', 'id']).doUpdateSet({ value: row.value, expires_at: row.expires_at }),
      ),
  )

  /** Counts a submission, unless it passes the quota. The user must be locked. */
  return async (trx: Database, user: string, sent: Parameters<typeof addUsage>[1], quota: Quota) => {
    const key = { kind: KIND, id: digest(user) }
    const [row] = (await read(trx, key)).rows
    const usage = addUsage(row && (JSON.parse(row.value) as Usage), sent, Date.now())
    const limit = passedLimit(usage, quota)
    if (limit) return new QuotaExceeded(limit, usage.resetsAt)
    await write(trx, { ...key, value: JSON.stringify(usage), expires_at: usage.resetsAt })
    return undefined
  }
}
