import type { Database } from './tables.ts'

const NEVER = Number.MAX_SAFE_INTEGER

export function recordStore(db: Database) {
  async function find(kind: string, id: string): Promise<string | undefined> {
    const query = db.selectFrom('records').select('value').where('kind', '=', kind).where('id', '=', id)
    return (await query.where('expires_at', '>', Date.now()).executeTakeFirst())?.value
  }

  return {
    find,

    async put(kind: string, id: string, value: string, expiresAt: number) {
      await db
        .insertInto('records')
        .values({ kind, id, value, expires_at: expiresAt })
        .onConflict((conflict) => conflict.columns(['kind', 'id']).doUpdateSet({ value, expires_at: expiresAt }))
        .execute()
    },

    /** Puts a record unless it is there. Of several callers at once, only one gets true. */
    async add(kind: string, id: string, value: string, expiresAt: number): Promise<boolean> {
      const insert = db.insertInto('records').values({ kind, id, value, expires_at: expiresAt })
      const added = insert.onConflict((conflict) => conflict.columns(['kind', 'id']).doNothing()).returning('id')
      return (await added.executeTakeFirst()) !== undefined
    },

    /** Removes a record and returns it. Of several callers at once, only one gets it. */
    async take(kind: string, id: string): Promise<string | undefined> {
      const query = db.deleteFrom('records').where('kind', '=', kind).where('id', '=', id)
      const row = await query.returning(['value', 'expires_at']).executeTakeFirst()
      return row && row.expires_at > Date.now() ? row.value : undefined
    },

    /** A value that is made once and then stays the same for every replica. */
    async lasting(kind: string, id: string, make: () => string | Promise<string>): Promise<string> {
      const existing = await find(kind, id)
      if (existing) return existing
      const row = await db
        .insertInto('records')
        .values({ kind, id, value: await make(), expires_at: NEVER })
        .onConflict((conflict) => conflict.columns(['kind', 'id']).doUpdateSet({ expires_at: NEVER }))
        .returning('value')
        .executeTakeFirstOrThrow()
      return row.value
    },

    async removeExpired(now: number) {
      await db.deleteFrom('records').where('expires_at', '<=', now).execute()
    },
  }
}
