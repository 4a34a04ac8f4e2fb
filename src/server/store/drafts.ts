import { sql } from 'kysely'
import type { VersionedAnswers } from '../../contract/api/forms.ts'
import { draftIdOf, isDraftUnseen, nextDraftTag } from '../../contract/draft-tags.ts'
import { matchesTag } from '../../contract/entity-tags.ts'
import { addToCount } from './form-counts.ts'
import { prepared } from './prepared.ts'
import { lockUsers, QuotaExceeded } from './quota.ts'
import { lockSubmission, WrongStatus } from './submission-state.ts'
import type { Database, Engine } from './tables.ts'
import { holdForDrafts } from './upload-holders.ts'

/** One citizen's work on one form. */
export interface Owner {
  user: string
  form: string
}

/** An owner has one draft of a new application, and one for each `submission` that they are correcting. */
export interface DraftKey extends Owner {
  submission?: string
}

const columnsOf = ({ user, form, submission = '' }: DraftKey) => ({
  user_id: user,
  form_id: form,
  submission_id: submission,
})

export async function draftTagOf(from: Database, key: DraftKey): Promise<string | undefined> {
  const draft = from.selectFrom('drafts').where((row) => row.and(columnsOf(key)))
  return (await draft.select('etag').executeTakeFirst())?.etag
}

/**
 * When SQLite moves a row between pages, it can leave a copy behind that deleting the row does not clear. It moves
 * only a row's first 4,061 bytes, so spaces take those, and the answers lie on pages that are cleared whole.
 */
const SQLITE_PADDING = ' '.repeat(4096)

/** Within a transaction, deletes a draft and lets go of its uploads. With `etag`, only if it is still that draft. */
export function draftDeleter(db: Database) {
  const draftOf = (columns: ReturnType<typeof columnsOf>) =>
    db
      .deleteFrom('drafts')
      .where((row) => row.and(columns))
      .returning('step')
  const deleteAny = prepared(draftOf)
  return async (trx: Database, key: DraftKey, etag?: string): Promise<{ step: number | null } | undefined> => {
    const { rows } = await (etag === undefined
      ? deleteAny(trx, columnsOf(key))
      : trx.executeQuery(draftOf(columnsOf(key)).where('etag', '=', etag)))
    if (rows.length > 0) await holdForDrafts(trx, key)
    return rows[0]
  }
}

async function findSent(from: Database, { user, form }: Owner, tags: string[]): Promise<string | undefined> {
  const draftIds = tags.flatMap((tag) => draftIdOf(tag) ?? [])
  if (draftIds.length === 0) return undefined
  const sent = from.selectFrom('submissions').select('id').where('id', 'in', draftIds)
  return (await sent.where((row) => row.and({ user_id: user, form_id: form })).executeTakeFirst())?.id
}

/** The draft that a submission names has been sent already, or has changed since its sender saw it. */
export class StaleDraft extends Error {}

/** Within a transaction that has locked the user, finds the draft that a submission would end. */
export function draftFinder(db: Database) {
  const selectTag = prepared((columns: ReturnType<typeof columnsOf>) =>
    db
      .selectFrom('drafts')
      .select('etag')
      .where((row) => row.and(columns)),
  )
  return async (trx: Database, owner: Owner, seenTags: string[]): Promise<{ id?: string } | StaleDraft | undefined> => {
    const [draft] = (await selectTag(trx, columnsOf(owner))).rows
    if (isDraftUnseen(seenTags, draft?.etag)) return new StaleDraft()
    if (draft) return { id: draftIdOf(draft.etag) }
    return (await findSent(trx, owner, seenTags)) ? new StaleDraft() : undefined
  }
}

export function draftStore(db: Database, engine: Engine) {
  const padding = engine === 'sqlite' ? SQLITE_PADDING : ''
  const deleteDraft = draftDeleter(db)

  /** For a draft that is given up, and not sent. */
  function remove(key: DraftKey, etag?: string): Promise<boolean> {
    return db.transaction().execute(async (trx) => {
      await lockUsers(trx, engine, [key.user])
      const removed = await deleteDraft(trx, key, etag)
      if (removed && !key.submission) await addToCount(trx, key.form, 'stopped', String(removed.step ?? ''))
      return removed !== undefined
    })
  }

  /** With its answers as JSON text, since parsing a large draft would hold up other requests. */
  async function findUnparsed(key: DraftKey) {
    const draft = db.selectFrom('drafts').where((row) => row.and(columnsOf(key)))
    const row = await draft.select(['version', 'answers', 'etag']).executeTakeFirst()
    return row && { version: row.version, etag: row.etag, answersJson: row.answers.trimStart() }
  }

  return {
    remove,
    findUnparsed,
    findTag: (key: DraftKey) => draftTagOf(db, key),

    async find(key: DraftKey): Promise<(VersionedAnswers & { etag: string }) | undefined> {
      const draft = await findUnparsed(key)
      return draft && { version: draft.version, etag: draft.etag, answers: JSON.parse(draft.answersJson) as unknown }
    },

    async formsOf(user: string): Promise<string[]> {
      const begun = db.selectFrom('drafts').where((row) => row.and({ user_id: user, submission_id: '' }))
      return (await begun.select('form_id').execute()).map((row) => row.form_id)
    },

    /** The id of the submission that the draft with one of these tags became, if it has been sent. */
    findSent: (owner: Owner, tags: string[]) => findSent(db, owner, tags),

    /**
     * Replaces the draft that has one of the tags in `replaces`, or with none makes the first. Returns the new tag, or
     * nothing on a conflict. `maxBytes` is for all of the user's drafts together.
     */
    save(
      owner: DraftKey,
      { version, answers, step }: VersionedAnswers & { step?: number },
      replaces: string | string[] = [],
      maxBytes = Infinity,
    ) {
      const tags = [replaces].flat()
      const json = JSON.stringify(answers)
      return db.transaction().execute(async (trx): Promise<string | undefined> => {
        const key = columnsOf(owner)
        if (owner.submission) {
          // A save that arrives after its correction would otherwise be there at the next return.
          const { status } = await lockSubmission(trx, engine, { id: owner.submission, user: owner.user })
          if (status !== 'returned') throw new WrongStatus(status)
        } else {
          await lockUsers(trx, engine, [owner.user])
        }
        const drafts = await trx
          .selectFrom('drafts')
          .select([
            'form_id',
            'submission_id',
            'etag',
            sql<number>`octet_length(answers) - ${sql.lit(padding.length)}`.as('bytes'),
          ])
          .where('user_id', '=', owner.user)
          .execute()
        const current = drafts.find(
          (draft) => draft.form_id === key.form_id && draft.submission_id === key.submission_id,
        )
        if (tags.length > 0 ? !matchesTag(tags, current?.etag) : current) return undefined
        const growth = Buffer.byteLength(json) - (current?.bytes ?? 0)
        if (growth > 0 && drafts.reduce((sum, { bytes }) => sum + bytes, growth) > maxBytes) {
          throw new QuotaExceeded(`${maxBytes} bytes`)
        }

        const content = {
          version,
          answers: padding + json,
          etag: nextDraftTag(current?.etag),
          saved_at: Date.now(),
          step,
        }
        const write = current
          ? trx
              .updateTable('drafts')
              .set(content)
              .where((row) => row.and({ ...key, etag: current.etag }))
              .returning('etag')
          : trx
              .insertInto('drafts')
              .values({ ...key, ...content })
              .onConflict((conflict) => conflict.doNothing())
              .returning('etag')
        const saved = await write.executeTakeFirst()
        if (saved) await holdForDrafts(trx, owner)
        return saved?.etag
      })
    },

    async removeExpired(savedBefore: number) {
      const old = db.selectFrom('drafts').where('saved_at', '<=', savedBefore)
      for (const draft of await old
        .select(['user_id as user', 'form_id as form', 'submission_id as submission', 'etag'])
        .execute()) {
        await remove(draft, draft.etag)
      }
    },
  }
}
