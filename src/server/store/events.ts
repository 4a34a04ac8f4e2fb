import { sql } from 'kysely'
import { randomUUID } from 'node:crypto'
import type { SubmissionEvent } from '../../contract/api/events.ts'
import type { Status, StatusChange } from '../../core/runtime.ts'
import { prepared } from './prepared.ts'
import type { Database, Engine, Tables } from './tables.ts'

/** The first half of the advisory lock's key. The locks on users have 1. */
const EVENT_LOCK = 2

export interface NewEvent {
  type: Tables['events']['type']
  at: number
  /** As it is after the event. */
  submission: { id: string; reference: string; form: string; user: string; status: Status; revision: number }
  previousStatus?: Status
  details?: Omit<StatusChange, 'status'>
}

const toRow = ({ type, at, submission, previousStatus, details }: NewEvent) => ({
  id: randomUUID(),
  type,
  created_at: at,
  submission_id: submission.id,
  reference: submission.reference,
  form_id: submission.form,
  user_id: submission.user,
  revision: submission.revision,
  status: submission.status,
  previous_status: previousStatus ?? null,
  details: details ? JSON.stringify(details) : null,
})

/**
 * Writes events in the transaction that causes them, as its last step. On PostgreSQL a lock is held from here to the
 * commit: without it a later position could be seen first, and a reader's cursor would pass over the earlier one.
 */
export function eventWriter(db: Database, engine: Engine) {
  const insert = prepared((row: ReturnType<typeof toRow>) => db.insertInto('events').values(row))
  return async (trx: Database, events: NewEvent[]): Promise<void> => {
    if (events.length === 0) return
    if (engine === 'sqlite') {
      for (const event of events) await insert(trx, toRow(event))
      return
    }
    await sql`select pg_advisory_xact_lock(${sql.lit(EVENT_LOCK)}, 0)`.execute(trx)
    await trx.insertInto('events').values(events.map(toRow)).execute()
  }
}

/** What the feed and webhooks tell of an event. */
export const EVENT_COLUMNS = [
  'events.position',
  'id',
  'type',
  'created_at',
  'form_id as form',
  'events.submission_id as submission',
  'reference',
  'user_id as user',
  'status',
] as const

type EventRow = Omit<SubmissionEvent, 'at'> & { position: number; created_at: number }

export function eventFromRow({ position, id, type, created_at, ...rest }: EventRow) {
  return { position, event: { id, type, at: new Date(created_at).toISOString(), ...rest } }
}

export function eventStore(db: Database) {
  return {
    /** The events after a position, oldest first: of every form, or of `forms`. They hold no answer and no message. */
    async page(after: number, limit: number, forms?: string[]) {
      if (forms?.length === 0) return []
      const later = db.selectFrom('events').where('position', '>', after)
      const rows = await (forms ? later.where('form_id', 'in', forms) : later)
        .select(EVENT_COLUMNS)
        .orderBy('position')
        .limit(limit)
        .execute()
      return rows.map(eventFromRow)
    },

    /** The position of the newest event, or 0. */
    async last(): Promise<number> {
      const newest = db.selectFrom('events').select('position').orderBy('position', 'desc').limit(1)
      return (await newest.executeTakeFirst())?.position ?? 0
    },

    /** The statuses of a submission, up to the one that it was read with. One sent to version 0.1.0 has no first event. */
    async history(submission: { id: string; submittedAt: string; revision: number; status: Status }) {
      const changes = await db
        .selectFrom('events')
        .select(['status', 'revision', 'created_at', 'details'])
        .where('submission_id', '=', submission.id)
        .where('revision', '<=', submission.revision)
        .whereRef('status', '!=', 'previous_status')
        .orderBy('position')
        .execute()
      const history: (StatusChange & { at: string })[] = [
        { status: 'received', at: submission.submittedAt },
        ...changes.map(({ status, created_at, details }) => ({
          status,
          at: new Date(created_at).toISOString(),
          ...(JSON.parse(details ?? '{}') as NewEvent['details']),
        })),
      ]
      return history.slice(0, history.findLastIndex(({ status }) => status === submission.status) + 1)
    },
  }
}
