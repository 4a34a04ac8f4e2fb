import { sql, type Selectable } from 'kysely'
import { randomInt, randomUUID } from 'node:crypto'
import type { Receipt, SubmissionList, UploadInfo } from '../../core/api.ts'
import type { Labels } from '../../core/labels.ts'
import { draftDeleter, type Owner } from './drafts.ts'
import { groupCommit } from './group-commit.ts'
import { prepared } from './prepared.ts'
import type { Database, Engine, Tables } from './tables.ts'
import { holdForSubmission } from './upload-holders.ts'

export interface AttachedFile extends UploadInfo {
  pointer: string
}

export interface NewSubmission extends Owner {
  version: string
  idempotencyKey: string
  /** A digest of the answers as they were sent, to tell a retry from another use of the key. */
  fingerprint: string
  answers: unknown
  files: AttachedFile[]
}

export interface StoredSubmission extends NewSubmission, Receipt {
  /** Rises in the order in which a form's submissions were committed. */
  position: number
}

export class UploadSwept extends Error {}

/** Nine digits can be read out in any of the four languages, and being random they reveal no count. */
const newReference = () => [0, 1, 2].map(() => randomInt(100, 1000)).join('-')

export function submissionStore(db: Database, engine: Engine) {
  const all = () => db.selectFrom('submissions').selectAll()
  const deleteDraft = draftDeleter(db)
  const selectByKey = prepared((key: { user_id: string; form_id: string; idempotency_key: string }) =>
    all().where((row) => row.and(key)),
  )
  const insertRow = prepared((row: ReturnType<typeof toRow>) =>
    db
      .insertInto('submissions')
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .returning('position'),
  )

  async function findByKey({ user, form }: Owner, key: string, from = db) {
    const [row] = (await selectByKey(from, { user_id: user, form_id: form, idempotency_key: key })).rows
    return row && fromRow(row)
  }

  async function insert(trx: Database, submission: NewSubmission): Promise<StoredSubmission> {
    const row = toRow(submission)
    const [added] = (await insertRow(trx, row)).rows
    // Either the key is taken, or the random reference is.
    if (!added) return (await findByKey(submission, submission.idempotencyKey, trx)) ?? insert(trx, submission)
    await deleteDraft(trx, submission)
    const uploadIds = submission.files.map((file) => file.id)
    if (!(await holdForSubmission(trx, uploadIds))) throw new UploadSwept()
    const { id, reference, submitted_at } = row
    return { ...submission, ...added, id, reference, submittedAt: new Date(submitted_at).toISOString() }
  }

  function insertAll(submissions: NewSubmission[]): Promise<StoredSubmission[]> {
    return db.transaction().execute(async (trx) => {
      // Without these, positions could commit out of order, and an office that pages by them would miss some.
      const lockedForms = engine === 'postgres' ? new Set(submissions.map(({ form }) => form).sort()) : []
      for (const form of lockedForms) await sql`select pg_advisory_xact_lock(hashtext(${form}))`.execute(trx)
      const stored = []
      for (const submission of submissions) stored.push(await insert(trx, submission))
      return stored
    })
  }

  return {
    findByKey: (owner: Owner, key: string) => findByKey(owner, key),

    /** Stores a submission, keeps its files and deletes its draft; or returns the one that has its key already. */
    add: groupCommit(insertAll),

    async find(id: string): Promise<StoredSubmission | undefined> {
      const row = await all().where('id', '=', id).executeTakeFirst()
      return row && fromRow(row)
    },

    async listOf(user: string): Promise<SubmissionList['submissions']> {
      const rows = await db
        .selectFrom('submissions as sent')
        .innerJoin('form_versions as form', (join) =>
          join.onRef('form.form_id', '=', 'sent.form_id').onRef('form.version', '=', 'sent.version'),
        )
        .select(['id', 'reference', 'submitted_at', 'sent.form_id as form', 'labels'])
        .where('user_id', '=', user)
        .orderBy('position', 'desc')
        .execute()
      return rows.map(({ submitted_at, labels, ...row }) => ({
        ...row,
        submittedAt: new Date(submitted_at).toISOString(),
        labels: JSON.parse(labels) as Labels,
      }))
    },

    /** A form's submissions after a position, oldest first. */
    async page(form: string, after: number, limit: number): Promise<StoredSubmission[]> {
      const later = all().where('form_id', '=', form).where('position', '>', after)
      return (await later.orderBy('position').limit(limit).execute()).map(fromRow)
    },
  }
}

function toRow(submission: NewSubmission) {
  return {
    id: randomUUID(),
    reference: newReference(),
    form_id: submission.form,
    version: submission.version,
    user_id: submission.user,
    idempotency_key: submission.idempotencyKey,
    fingerprint: submission.fingerprint,
    answers: JSON.stringify(submission.answers ?? null),
    files: JSON.stringify(submission.files),
    submitted_at: Date.now(),
  }
}

function fromRow(row: Selectable<Tables['submissions']>): StoredSubmission {
  return {
    position: row.position,
    id: row.id,
    reference: row.reference,
    submittedAt: new Date(row.submitted_at).toISOString(),
    form: row.form_id,
    version: row.version,
    user: row.user_id,
    idempotencyKey: row.idempotency_key,
    fingerprint: row.fingerprint,
    answers: JSON.parse(row.answers) as unknown,
    files: JSON.parse(row.files) as AttachedFile[],
  }
}
