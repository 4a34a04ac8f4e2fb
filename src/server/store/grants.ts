import type { Database } from './tables.ts'

/** Users by form: those who are invited to send it, or those who are its staff. */
export function grantStore(db: Database, table: 'invitations' | 'staff') {
  return {
    /** False when the user had it already. */
    async grant(form: string, user: string): Promise<boolean> {
      const result = await db
        .insertInto(table)
        .values({ form_id: form, user_id: user, granted_at: Date.now() })
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirst()
      return Boolean(result.numInsertedOrUpdatedRows)
    },

    /** False when the user did not have it. */
    async revoke(form: string, user: string): Promise<boolean> {
      const query = db.deleteFrom(table).where('form_id', '=', form).where('user_id', '=', user)
      return (await query.executeTakeFirst()).numDeletedRows > 0
    },

    async formsOf(user: string): Promise<string[]> {
      const rows = await db.selectFrom(table).select('form_id').where('user_id', '=', user).execute()
      return rows.map((row) => row.form_id)
    },

    list(form?: string) {
      const all = db.selectFrom(table).select(['form_id as form', 'user_id as user', 'granted_at as grantedAt'])
      return (form ? all.where('form_id', '=', form) : all).orderBy('form_id').orderBy('user_id').execute()
    },
  }
}
