import { prepared } from './prepared.ts'
import type { Database, Tables } from './tables.ts'

export type SessionRow = Tables['sessions']

export function sessionStore(db: Database) {
  const change = (id: string) => db.updateTable('sessions').where('id_digest', '=', id)
  const select = prepared(({ id }: { id: string }) => db.selectFrom('sessions').selectAll().where('id_digest', '=', id))
  return {
    async add(row: SessionRow) {
      await db.insertInto('sessions').values(row).execute()
    },

    async find(id: string): Promise<SessionRow | undefined> {
      return (await select(db, { id })).rows[0]
    },

    async touch(id: string, now: number) {
      await change(id).set({ used_at: now }).execute()
    },

    /**
     * Takes the right to refresh a session that is due, and returns its row. The lock is a lease, so that no
     * connection is held while the provider answers, and a replica that dies does not keep it.
     */
    lock(id: string, now: number, until: number): Promise<SessionRow | undefined> {
      const due = change(id).where('refresh_at', '<=', now).where('locked_until', '<=', now)
      return due.set({ locked_until: until }).returningAll().executeTakeFirst()
    },

    /** False when the session ended meanwhile. */
    async unlock(id: string, refreshed: Pick<SessionRow, 'sealed' | 'refresh_at'>): Promise<boolean> {
      const unlocked = change(id).set({ ...refreshed, locked_until: 0 })
      return (await unlocked.executeTakeFirst()).numUpdatedRows > 0
    },

    remove(id: string): Promise<SessionRow | undefined> {
      return db.deleteFrom('sessions').where('id_digest', '=', id).returningAll().executeTakeFirst()
    },

    async removeExpired(usedBefore: number, createdBefore: number) {
      await db
        .deleteFrom('sessions')
        .where((row) => row.or([row('used_at', '<=', usedBefore), row('created_at', '<=', createdBefore)]))
        .execute()
    },
  }
}
