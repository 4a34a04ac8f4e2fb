// A submission's own row has its latest answers. From its second revision on, this table has every one, the first too.
import { sql, type Selectable } from 'kysely'
import { isDraftUnseen } from '../../contract/draft-tags.ts'
import type { Quota } from '../../contract/quota.ts'
import { takesPromisedFiles } from '../../core/tooling.ts'
import { recordAccess } from './accesses.ts'
import { draftDeleter, draftTagOf, StaleDraft } from './drafts.ts'
import { eventWriter } from './events.ts'
import { usageCounter } from './quota.ts'
import { contentFromRow, prepareContent, type Content } from './submission-content.ts'
import { lockSubmission, requireUnchanged, StaleSubmission, WrongStatus } from './submission-state.ts'
import { UploadSwept, type StoredSubmission, type SubmissionHeader } from './submissions.ts'
import type { Database, Engine, Tables } from './tables.ts'
import { holdForSubmission } from './upload-holders.ts'

export interface NewRevision extends Content {
  /** A correction answers a return, and makes the submission `received` again. A promised file leaves its status. */
  kind: 'correction' | 'promised_file'
  idempotencyKey: string
  fingerprint: string
}

export interface Revision extends Content {
  revision: number
  at: string
  fingerprint: string | null
}

export interface Conditions {
  seenTags?: string[]
  /** Of the correction's draft, as the sender last saw it. */
  draftTags?: string[]
  quota?: Quota
}

const fromRow = (row: Selectable<Tables['revisions']>): Revision => ({
  ...contentFromRow(row),
  revision: row.revision,
  at: new Date(row.created_at).toISOString(),
  fingerprint: row.fingerprint,
})

export function revisionStore(db: Database, engine: Engine) {
  const writeEvents = eventWriter(db, engine)
  const deleteDraft = draftDeleter(db)
  const countUsage = usageCounter(db)
  const ofSubmission = (id: string, from = db) => from.selectFrom('revisions').where('submission_id', '=', id)

  async function findByKey(id: string, key: string, from = db): Promise<Revision | undefined> {
    const row = await ofSubmission(id, from).selectAll().where('idempotency_key', '=', key).executeTakeFirst()
    return row && fromRow(row)
  }

  async function find(submission: StoredSubmission, revision: number): Promise<Revision | undefined> {
    if (submission.revision === 1) return revision === 1 ? { ...submission, at: submission.submittedAt } : undefined
    const row = await ofSubmission(submission.id).selectAll().where('revision', '=', revision).executeTakeFirst()
    return row && fromRow(row)
  }

  const keepFirst = (trx: Database, id: string) =>
    sql`insert into revisions (submission_id, revision, fingerprint, created_at, chosen, owed, verified, files, answers)
      select id, 1, fingerprint, submitted_at, chosen, owed, verified, files, answers from submissions where id = ${id}`.execute(
      trx,
    )

  return {
    find,
    findByKey: (id: string, key: string) => findByKey(id, key),

    /** Stores the revision that follows `read`; or returns the one that has its key already. */
    async add(read: SubmissionHeader, next: NewRevision, conditions: Conditions = {}): Promise<Revision> {
      const { seenTags = [], draftTags = [], quota } = conditions
      const { id, user, form } = read
      const isCorrection = next.kind === 'correction'
      const draft = { user, form, submission: id }
      const { row: content, text, sent } = await prepareContent(user, next)
      return db.transaction().execute(async (trx) => {
        const before = await lockSubmission(trx, engine, read)
        const earlier = await findByKey(id, next.idempotencyKey, trx)
        if (earlier) return earlier
        requireUnchanged(before, seenTags)
        const isAwaited = isCorrection ? before.status === 'returned' : takesPromisedFiles(before.status)
        if (!isAwaited) throw new WrongStatus(before.status)
        if (before.revision !== read.revision) throw new StaleSubmission()
        if (isDraftUnseen(draftTags, await draftTagOf(trx, draft))) throw new StaleDraft()
        const overQuota = quota && (await countUsage(trx, user, sent, quota))
        if (overQuota) throw overQuota

        const state = { revision: before.revision + 1, status: isCorrection ? ('received' as const) : before.status }
        const at = Date.now()
        const sending = { idempotency_key: next.idempotencyKey, fingerprint: next.fingerprint, created_at: at }
        const row = { submission_id: id, revision: state.revision, ...sending, ...content }
        if (before.revision === 1) await keepFirst(trx, id)
        await trx.insertInto('revisions').values(row).execute()
        await trx
          .updateTable('submissions')
          .set({ ...state, ...content })
          .where('id', '=', id)
          .execute()
        await trx.updateTable('search_texts').set({ text, size: text.length }).where('submission_id', '=', id).execute()
        await deleteDraft(trx, draft)
        const uploadIds = next.files.map((file) => file.id)
        if (!(await holdForSubmission(trx, uploadIds))) throw new UploadSwept()
        await recordAccess(trx, { user, action: 'revised', detail: String(state.revision), form, subject: id })
        await writeEvents(trx, [
          { type: 'submission.revised', at, submission: { ...before, ...state }, previousStatus: before.status },
        ])
        const { answers, files, owed, verified, chosen, fingerprint } = next
        return {
          answers,
          files,
          owed,
          verified,
          chosen,
          fingerprint,
          revision: state.revision,
          at: new Date(at).toISOString(),
        }
      })
    },

    /** The number and time of each, oldest first. */
    async list({ id, revision, submittedAt }: StoredSubmission): Promise<{ revision: number; at: string }[]> {
      if (revision === 1) return [{ revision, at: submittedAt }]
      const upToRead = ofSubmission(id).where('revision', '<=', revision)
      const rows = await upToRead.select(['revision', 'created_at']).orderBy('revision').execute()
      return rows.map((row) => ({ revision: row.revision, at: new Date(row.created_at).toISOString() }))
    },

    /** A submission as it stood at an event's position, if it has been revised since. */
    async asOf(submission: StoredSubmission, eventPosition: number): Promise<StoredSubmission> {
      if (submission.revision === 1) return submission
      const next = await db
        .selectFrom('events')
        .select(['revision', 'previous_status'])
        .where((row) => row.and({ submission_id: submission.id, type: 'submission.revised' }))
        .where('position', '>', eventPosition)
        .orderBy('position')
        .executeTakeFirst()
      const earlier = next && (await find(submission, next.revision - 1))
      if (!earlier) return submission
      const { answers, files, owed, verified, chosen, revision } = earlier
      return {
        ...submission,
        answers,
        chosen,
        files,
        owed,
        verified,
        revision,
        status: next.previous_status ?? submission.status,
      }
    },

    /** The ids of an owner's submissions that have an upload in any revision. */
    async submissionsWith({ id, user_id, form_id }: { id: string; user_id: string; form_id: string }) {
      const rows = await db
        .selectFrom('submissions')
        .leftJoin('revisions', 'revisions.submission_id', 'submissions.id')
        .select('submissions.id')
        .distinct()
        .where((row) => row.and({ user_id, form_id }))
        .where(sql`coalesce(revisions.files, submissions.files)`, 'like', `%${id}%`)
        .execute()
      return rows.map((row) => row.id)
    },
  }
}
