import { sql } from 'kysely'
import type { SubmissionEvent } from '../../contract/api/events.ts'
import { EVENT_COLUMNS, eventFromRow } from './events.ts'
import type { Database, Engine } from './tables.ts'

const CURSOR = 'webhooks'
const LISTED_AT_ONCE = 500

export interface Delivery {
  position: number
  event: SubmissionEvent
  /** Those that have failed. */
  attempts: number
  /** Whether it has only now been queued. */
  isNew?: boolean
}

export interface FailedAttempt {
  delivery: Delivery
  failure: string
  at: number
  /** Null gives it up. */
  retryAt: number | null
}

/** All that a sender has to write down and to ask for, so that it takes one commit. */
export interface Exchange {
  now: number
  delivered: Delivery[]
  failed: FailedAttempt[]
  /** Those whose lease is to be renewed. */
  held: Delivery[]
  /** Until then, no other sender takes what this one holds or is given. */
  leaseUntil: number
  /** How many more it can take. */
  room: number
}

const positionsOf = (deliveries: { position: number }[]) => deliveries.map(({ position }) => position)

/**
 * The webhooks still to be sent. Events are queued from a cursor over the feed, so the transaction that causes one has
 * nothing more to write. A row lasts until its event has been delivered.
 */
export function deliveryStore(db: Database, engine: Engine) {
  const cursorIn = (from: Database) => from.selectFrom('event_cursors').select('position').where('name', '=', CURSOR)
  const withEvents = (from: Database) =>
    from.selectFrom('deliveries').innerJoin('events', 'events.position', 'deliveries.position').select(EVENT_COLUMNS)

  async function lease(trx: Database, deliveries: Delivery[], until: number) {
    if (deliveries.length === 0) return
    await trx
      .updateTable('deliveries')
      .set({ due_at: until })
      .where('position', 'in', positionsOf(deliveries))
      .execute()
  }

  async function takeDue(trx: Database, { now, room, leaseUntil }: Exchange): Promise<Delivery[]> {
    const due = withEvents(trx).select('attempts').where('due_at', '<=', now)
    const rows = await due.orderBy('due_at').limit(room).execute()
    const taken = rows.map(({ attempts, ...row }) => ({ ...eventFromRow(row), attempts }))
    await lease(trx, taken, leaseUntil)
    return taken.sort((a, b) => a.position - b.position)
  }

  async function takeNew(trx: Database, after: number, limit: number, leaseUntil: number): Promise<Delivery[]> {
    const later = trx.selectFrom('events').where('position', '>', after)
    const rows = await later.select(EVENT_COLUMNS).orderBy('position').limit(limit).execute()
    const last = rows.at(-1)?.position
    if (last === undefined) return []
    const queued = later
      .where('position', '<=', last)
      .select(['position', 'submission_id', sql.lit(0).as('attempts'), sql.lit(leaseUntil).as('due_at')])
    await trx
      .insertInto('deliveries')
      .columns(['position', 'submission_id', 'attempts', 'due_at'])
      .expression(queued)
      .execute()
    await trx.updateTable('event_cursors').set({ position: last }).where('name', '=', CURSOR).execute()
    return rows.map((row) => ({ ...eventFromRow(row), attempts: 0, isNew: true }))
  }

  return {
    /** The first time, puts the cursor after the newest event: nobody is told of what happened before webhooks were on. */
    async begin(): Promise<void> {
      if (await cursorIn(db).executeTakeFirst()) return
      const newest = db.selectFrom('events').select(sql<number>`coalesce(max(position), 0)`.as('position'))
      await db
        .insertInto('event_cursors')
        .values({ name: CURSOR, position: newest })
        .onConflict((conflict) => conflict.doNothing())
        .execute()
    },

    /** Only reads, so that an idle sender writes nothing. */
    async hasWork(now: number): Promise<boolean> {
      const due = db.selectFrom('deliveries').select('position').where('due_at', '<=', now)
      const unqueued = db.selectFrom('events').select('position').where('position', '>', cursorIn(db))
      return (await due.unionAll(unqueued).limit(1).executeTakeFirst()) !== undefined
    },

    /** Records outcomes, renews leases, and returns more to send. Senders take turns, by the lock on the cursor. */
    exchange(exchange: Exchange): Promise<Delivery[]> {
      const { delivered, failed, held, leaseUntil, room } = exchange
      return db.transaction().execute(async (trx) => {
        const cursor = await (
          engine === 'postgres' ? cursorIn(trx).forUpdate() : cursorIn(trx)
        ).executeTakeFirstOrThrow()
        if (delivered.length > 0) {
          // After `deleteFrom`, SQLite's log is emptied to forget personal data. These rows have none.
          await sql`delete from deliveries where position in (${sql.join(positionsOf(delivered))})`.execute(trx)
        }
        for (const { delivery, failure, at, retryAt } of failed) {
          await trx
            .updateTable('deliveries')
            .set({ attempts: delivery.attempts + 1, due_at: retryAt, failed_at: at, failure })
            .where('position', '=', delivery.position)
            .execute()
        }
        await lease(trx, held, leaseUntil)
        const due = await takeDue(trx, exchange)
        return [...due, ...(await takeNew(trx, cursor.position, room - due.length, leaseUntil))]
      })
    },

    /** Those that have failed and have not been delivered since, oldest first. */
    async *failures() {
      const failed = withEvents(db)
        .select(['attempts', 'due_at', 'failed_at', 'failure'])
        .where('failure', 'is not', null)
        .$narrowType<{ failure: string; failed_at: number }>()
        .orderBy('deliveries.position')
        .limit(LISTED_AT_ONCE)
      for (let after = 0; ;) {
        const rows = await failed.where('deliveries.position', '>', after).execute()
        if (rows.length === 0) return
        for (const { attempts, due_at, failed_at, failure, ...row } of rows) {
          after = row.position
          yield { event: eventFromRow(row).event, attempts, failure, failedAt: failed_at, retryAt: due_at }
        }
      }
    },

    /** Makes every failure due, or that of one event, with all its retries before it again. Returns how many. */
    async retry(now: number, eventId?: string): Promise<number> {
      const all = db.updateTable('deliveries').set({ attempts: 0, due_at: now }).where('failure', 'is not', null)
      const idOfEvent = sql<string>`(select id from events where events.position = deliveries.position)`
      const chosen = eventId === undefined ? all : all.where(idOfEvent, '=', eventId)
      return Number((await chosen.executeTakeFirst()).numUpdatedRows)
    },
  }
}
