import type { Database } from './tables.ts'

export function invitationStore(db: Database) {
  return {
    /** False when the user was invited already. */
    async grant(form: string, user: string): Promise<boolean> {
      const result = await db
        .insertInto('invitations')
        .values({ form_id: form, user_id: user, granted_at: Date.now() })
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirst()
      return Boolean(result.numInsertedOrUpdatedRows)
    },

    /** False when the user was not invited. */
    async revoke(form: string, user: string): Promise<boolean> {
      const query = db.deleteFrom('invitations').where('form_id', '=', form).where('user_id', '=', user)
      return (await query.executeTakeFirst()).numDeletedRows > 0
    },

    async formsOf(user: string): Promise<string[]> {
      const rows = await db.selectFrom('invitations').select('form_id').where('user_id', '=', user).execute()
      return rows.map((row) => row.form_id)
    },

    list(form?: string) {
      const all = db.selectFrom('invitations').select(['form_id as form', 'user_id as user', 'granted_at as grantedAt'])
      return (form ? all.where('form_id', '=', form) : all).orderBy('form_id').orderBy('user_id').execute()
    },
  }
}
