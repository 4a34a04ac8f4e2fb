import { StorageUnavailable } from '../errors.ts'
import { prepared } from './prepared.ts'
import { NO_WAIT } from './sqlite-driver.ts'
import type { Database, Tables } from './tables.ts'

export type SessionRow = Tables['sessions']

/** For the writes that any request may bring about. A read must not wait or fail for them: a later one tries again. */
function skipIfUnavailable(error: unknown): undefined {
  if (!(error instanceof StorageUnavailable)) throw error
}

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
      await change(id).set({ used_at: now }).withPlugin(NO_WAIT).execute().catch(skipIfUnavailable)
    },

    /**
     * Takes the right to refresh a session that is due, and returns its row. The lock is a lease, so that no
     * connection is held while the provider answers, and a replica that dies does not keep it.
     */
    lock(id: string, now: number, until: number): Promise<SessionRow | undefined> {
      const due = change(id).where('refresh_at', '<=', now).where('locked_until', '<=', now)
      return due
        .set({ locked_until: until })
        .returningAll()
        .withPlugin(NO_WAIT)
        .executeTakeFirst()
        .catch(skipIfUnavailable)
    },

    /** False when the session ended meanwhile. */
    async unlock(id: string, refreshed: Pick<SessionRow, 'sealed' | 'refresh_at'>): Promise<boolean> {
      const unlocked = change(id).set({ ...refreshed, locked_until: 0 })
      return (await unlocked.executeTakeFirst()).numUpdatedRows > 0
    },

    remove(id: string): Promise<SessionRow | undefined> {
      return db.deleteFrom('sessions').where('id_digest', '=', id).returningAll().executeTakeFirst()
    },

    async removeByUser(user: string) {
      await db.deleteFrom('sessions').where('user_id', '=', user).execute()
    },

    /** Given a user, it also takes their sessions whose `sid` is not known, since any of those may be the one meant. */
    async removeBySid(sidDigest: string, user?: string) {
      const all = db.deleteFrom('sessions')
      if (user === undefined) return void (await all.where('sid_digest', '=', sidDigest).execute())
      await all
        .where('user_id', '=', user)
        .where((row) => row.or([row('sid_digest', '=', sidDigest), row('sid_digest', 'is', null)]))
        .execute()
    },

    /** A batch of the sessions that have no `user_id` yet. */
    withoutOwner(): Promise<SessionRow[]> {
      return db.selectFrom('sessions').selectAll().where('user_id', 'is', null).limit(200).execute()
    },

    async setOwners(owners: Pick<SessionRow, 'id_digest' | 'user_id' | 'sid_digest'>[]) {
      // In one order, so that replicas that start together do not deadlock.
      const sorted = owners.toSorted((a, b) => a.id_digest.localeCompare(b.id_digest))
      await db.transaction().execute(async (transaction) => {
        for (const { id_digest, ...owner } of sorted) {
          await transaction.updateTable('sessions').where('id_digest', '=', id_digest).set(owner).execute()
        }
      })
    },

    async removeExpired(usedBefore: number, createdBefore: number) {
      await db
        .deleteFrom('sessions')
        .where((row) => row.or([row('used_at', '<=', usedBefore), row('created_at', '<=', createdBefore)]))
        .execute()
    },
  }
}
