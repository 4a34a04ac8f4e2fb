import { randomUUID } from 'node:crypto'
import type { VersionedAnswers } from '../../core/api.ts'
import { prepared } from './prepared.ts'
import type { Database } from './tables.ts'
import { holdForDraft } from './upload-holders.ts'

/** One citizen's work on one form. */
export interface Owner {
  user: string
  form: string
}

/** Within a transaction, deletes a draft and lets go of its uploads. With `etag`, only if it is still that draft. */
export function draftDeleter(db: Database) {
  const draftOf = ({ user, form }: Owner) =>
    db.deleteFrom('drafts').where('user_id', '=', user).where('form_id', '=', form)
  const deleteAny = prepared(draftOf)
  return async (trx: Database, owner: Owner, etag?: string): Promise<boolean> => {
    const { numAffectedRows } = await (etag === undefined
      ? deleteAny(trx, owner)
      : trx.executeQuery(draftOf(owner).where('etag', '=', etag)))
    if (numAffectedRows) await holdForDraft(trx, owner, '')
    return Boolean(numAffectedRows)
  }
}

export function draftStore(db: Database) {
  const ofUser = (user: string) => db.selectFrom('drafts').where('user_id', '=', user)
  const deleteDraft = draftDeleter(db)
  const remove = (owner: Owner, etag?: string) => db.transaction().execute((trx) => deleteDraft(trx, owner, etag))
  return {
    remove,

    async find({ user, form }: Owner): Promise<(VersionedAnswers & { etag: string }) | undefined> {
      const draft = ofUser(user).where('form_id', '=', form)
      const row = await draft.select(['version', 'answers', 'etag']).executeTakeFirst()
      return row && { ...row, answers: JSON.parse(row.answers) as unknown }
    },

    async formsOf(user: string): Promise<string[]> {
      return (await ofUser(user).select('form_id').execute()).map((row) => row.form_id)
    },

    /** Replaces the draft tagged `replaces`, or else makes the first. Returns the new tag, or nothing on a conflict. */
    save(owner: Owner, { version, answers }: VersionedAnswers, replaces?: string): Promise<string | undefined> {
      const content = { version, answers: JSON.stringify(answers), etag: randomUUID(), saved_at: Date.now() }
      const key = { user_id: owner.user, form_id: owner.form }
      return db.transaction().execute(async (trx) => {
        const write =
          replaces === undefined
            ? trx
                .insertInto('drafts')
                .values({ ...key, ...content })
                .onConflict((conflict) => conflict.doNothing())
                .returning('etag')
            : trx
                .updateTable('drafts')
                .set(content)
                .where((row) => row.and({ ...key, etag: replaces }))
                .returning('etag')
        const saved = await write.executeTakeFirst()
        if (saved) await holdForDraft(trx, owner, content.answers)
        return saved?.etag
      })
    },

    async removeExpired(savedBefore: number) {
      const old = db.selectFrom('drafts').where('saved_at', '<=', savedBefore)
      for (const draft of await old.select(['user_id as user', 'form_id as form', 'etag']).execute()) {
        await remove(draft, draft.etag)
      }
    },
  }
}
