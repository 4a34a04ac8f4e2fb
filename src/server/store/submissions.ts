import { sql, type Selectable } from 'kysely'
import { randomInt, randomUUID } from 'node:crypto'
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Receipt } from '../../contract/api/submissions.ts'
import type { Quota } from '../../contract/quota.ts'
import type { ChosenLabels, Labels, OwedFiles, Status } from '../../core/tooling.ts'
import { draftDeleter, draftFinder, StaleDraft, type Owner } from './drafts.ts'
import { eventWriter, type NewEvent } from './events.ts'
import { addToCount } from './form-counts.ts'
import { groupCommit } from './group-commit.ts'
import { prepared } from './prepared.ts'
import { lockUsers, usageCounter } from './quota.ts'
import { contentFromRow, prepareContent, type AttachedFile, type PreparedContent } from './submission-content.ts'
import type { Database, Engine, Tables } from './tables.ts'
import { holdForSubmission } from './upload-holders.ts'

export interface NewSubmission extends Owner {
  version: string
  idempotencyKey: string
  /** A digest of the answers as they were sent, to tell a retry from another use of the key. */
  fingerprint: string
  answers: unknown
  files: AttachedFile[]
  owed?: OwedFiles
  chosen?: ChosenLabels
  verified?: string[]
}

export type SubmissionHeader = Omit<StoredSubmission, 'answers'>

/** With the answers of its latest revision. */
export interface StoredSubmission extends NewSubmission, Omit<Receipt, 'owed'> {
  status: Status
  revision: number
  owed: OwedFiles
  verified: string[]
  /** Rises in the order in which a form's submissions were committed. */
  position: number
}

/** Of stored JSON in one page. Parsed, it can take thirty times as much memory. */
const PAGE_BYTES = 2 * 1024 * 1024
const LISTED_AT_ONCE = 50

export interface Addition {
  submission: NewSubmission
  content: PreparedContent
  /** Of the draft as the sender last saw it. */
  draftTags?: string[]
  quota?: Quota
}

export class UploadSwept extends Error {}

const REFERENCE_ATTEMPTS = 10

/** Nine digits can be read out in any of the four languages, and being random they reveal no count. */
const newReference = () => [0, 1, 2].map(() => randomInt(100, 1000)).join('-')

export function submissionStore(db: Database, engine: Engine) {
  const all = () => db.selectFrom('submissions').selectAll()
  const later = (form: string, after: number) =>
    db.selectFrom('submissions').where('form_id', '=', form).where('position', '>', after)
  const findDraft = draftFinder(db)
  const deleteDraft = draftDeleter(db)
  const countUsage = usageCounter(db)
  const writeEvents = eventWriter(db, engine)
  const insertText = prepared((row: Tables['search_texts']) => db.insertInto('search_texts').values(row))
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

  /** A refusal is returned, having written nothing: thrown, it would undo the rest of the group. */
  async function insert(
    trx: Database,
    { submission, content, draftTags = [], quota }: Addition,
    events: NewEvent[],
  ): Promise<StoredSubmission | Error> {
    const earlier = await findByKey(submission, submission.idempotencyKey, trx)
    if (earlier) return earlier
    const draft = await findDraft(trx, submission, draftTags)
    if (draft instanceof StaleDraft) return draft
    const overQuota = quota && (await countUsage(trx, submission.user, content.sent, quota))
    if (overQuota) return overQuota

    const stored = await insertWithReference(trx, submission, content, draft?.id)
    const { position, id, form } = stored
    const { text } = content
    const at = Date.parse(stored.submittedAt)
    await insertText(trx, { position, submission_id: id, form_id: form, submitted_at: at, size: text.length, text })
    events.push({ type: 'submission.received', at, submission: stored })
    if (draft) await deleteDraft(trx, submission)
    const uploadIds = submission.files.map((file) => file.id)
    if (!(await holdForSubmission(trx, uploadIds))) throw new UploadSwept()
    return stored
  }

  async function insertWithReference(
    trx: Database,
    submission: NewSubmission,
    content: PreparedContent,
    draftId?: string,
  ): Promise<StoredSubmission> {
    for (let attempt = 0; attempt < REFERENCE_ATTEMPTS; attempt++) {
      const row = toRow(submission, content, draftId)
      const [added] = (await insertRow(trx, row)).rows
      const { id, reference, submitted_at } = row
      const state = {
        status: 'received' as const,
        revision: 1,
        owed: submission.owed ?? {},
        verified: submission.verified ?? [],
      }
      if (added)
        return { ...submission, ...added, ...state, id, reference, submittedAt: new Date(submitted_at).toISOString() }
    }
    throw new Error('No free reference was found')
  }

  function insertAll(additions: Addition[]): Promise<(StoredSubmission | Error)[]> {
    const submissions = additions.map(({ submission }) => submission)
    return db.transaction().execute(async (trx) => {
      // Without these, positions could commit out of order, and an office that pages by them would miss some.
      const lockedForms = engine === 'postgres' ? new Set(submissions.map(({ form }) => form).sort()) : []
      for (const form of lockedForms) await sql`select pg_advisory_xact_lock(hashtext(${form}))`.execute(trx)
      const users = submissions.map(({ user }) => user)
      await lockUsers(trx, engine, users)
      const outcomes = []
      const events: NewEvent[] = []
      for (const addition of additions) outcomes.push(await insert(trx, addition, events))
      const sentForms = events.map(({ submission }) => submission.form)
      for (const form of new Set(sentForms)) {
        await addToCount(trx, form, 'sent', '', sentForms.filter((each) => each === form).length)
      }
      await writeEvents(trx, events)
      return outcomes
    })
  }
  const commit = groupCommit(insertAll)

  async function listAt(positions: number[]) {
    const rows = await db
      .selectFrom('submissions as sent')
      .innerJoin('form_versions as form', (join) =>
        join.onRef('form.form_id', '=', 'sent.form_id').onRef('form.version', '=', 'sent.version'),
      )
      .select(['id', 'reference', 'submitted_at', 'sent.form_id as form', 'labels', 'status', 'revision', 'owed'])
      .where('position', 'in', positions)
      .orderBy('position', 'desc')
      .execute()
    return rows.map(({ submitted_at, labels, owed, ...row }) => ({
      ...row,
      submittedAt: new Date(submitted_at).toISOString(),
      labels: JSON.parse(labels) as Labels,
      owed: Object.keys(JSON.parse(owed) as OwedFiles),
    }))
  }

  return {
    findByKey: (owner: Owner, key: string) => findByKey(owner, key),

    /** Stores a submission, keeps its files and deletes its draft; or returns the one that has its key already. */
    async add(
      submission: NewSubmission,
      conditions?: Pick<Addition, 'draftTags' | 'quota'>,
    ): Promise<StoredSubmission> {
      const content = await prepareContent(submission.user, submission)
      const outcome = await commit({ submission, content, ...conditions })
      if (outcome instanceof Error) throw outcome
      return outcome
    },

    async find(id: string): Promise<StoredSubmission | undefined> {
      const row = await all().where('id', '=', id).executeTakeFirst()
      return row && fromRow(row)
    },

    /** For what does not read the answers, which may take 10 MB once parsed. */
    async findHeader(id: string): Promise<SubmissionHeader | undefined> {
      const row = await all().where('id', '=', id).executeTakeFirst()
      return row && fromRow({ ...row, answers: 'null' })
    },

    async listOf(user: string) {
      const own = db.selectFrom('submissions').select('position').where('user_id', '=', user)
      const positions = (await own.orderBy('position', 'desc').execute()).map(({ position }) => position)
      const listed = []
      // SQLite walks through a row's answers to reach its date, so a long list would hold up other requests.
      for (let start = 0; start < positions.length; start += LISTED_AT_ONCE) {
        if (start > 0) await nextTurn()
        listed.push(...(await listAt(positions.slice(start, start + LISTED_AT_ONCE))))
      }
      return listed
    },

    /**
     * A form's submissions after a position, oldest first. Large ones end the page before `limit`, so only an empty
     * page means that there are no more.
     */
    async page(form: string, after: number, limit: number): Promise<StoredSubmission[]> {
      const sizes = await later(form, after)
        .select(['position', sql<number>`octet_length(answers) + octet_length(files)`.as('bytes')])
        .orderBy('position')
        .limit(limit)
        .execute()
      let bytes = 0
      const last = sizes.filter((row) => (bytes += row.bytes) <= PAGE_BYTES).at(-1) ?? sizes[0]
      if (!last) return []
      const rows = later(form, after).selectAll().where('position', '<=', last.position)
      return (await rows.orderBy('position').execute()).map(fromRow)
    },

    async hasAfter(form: string, after: number): Promise<boolean> {
      return (await later(form, after).select('position').limit(1).executeTakeFirst()) !== undefined
    },

    /** How many submissions a form has, and the position of its newest, or 0. */
    async extent(form: string): Promise<{ count: number; last: number }> {
      const { count, last } = await later(form, 0)
        .select(({ fn }) => [fn.countAll().as('count'), fn.max('position').as('last')])
        .executeTakeFirstOrThrow()
      return { count: Number(count), last: Number(last) }
    },
  }
}

function toRow(submission: NewSubmission, content: PreparedContent, id: string = randomUUID()) {
  return {
    id,
    reference: newReference(),
    form_id: submission.form,
    version: submission.version,
    user_id: submission.user,
    idempotency_key: submission.idempotencyKey,
    fingerprint: submission.fingerprint,
    ...content.row,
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
    status: row.status,
    revision: row.revision,
    ...contentFromRow(row),
  }
}
