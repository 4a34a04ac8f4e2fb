import { keyedMutex } from '../mutex.ts'
import { withExtensionOf } from '../uploads/file-extension.ts'
import { lockUsers } from './quota.ts'
import type { Database, Engine, Tables } from './tables.ts'

export type UploadRow = Tables['uploads']

/** The size of a user's uploads that are in no submission. */
async function unsentBytes(db: Database, user: string): Promise<number> {
  const { bytes } = await db
    .selectFrom('uploads')
    .select(({ fn }) => fn.sum<number | null>('size').as('bytes'))
    .where('user_id', '=', user)
    .where('holder', 'in', ['loose', 'draft'])
    .executeTakeFirstOrThrow()
  return bytes ?? 0
}

export function uploadStore(db: Database, engine: Engine) {
  const change = (id: string) => db.updateTable('uploads').where('id', '=', id)
  // One user's burst waits here, and not on the database's lock, where it would take up every connection.
  const oneAtATime = keyedMutex()
  return {
    /** False, and nothing is added, when it would take the user's unsent uploads past `quota` bytes. */
    add(row: UploadRow, quota: number): Promise<boolean> {
      const addWithinQuota = async (trx: Database) => {
        await lockUsers(trx, engine, [row.user_id])
        if ((await unsentBytes(trx, row.user_id)) + row.size > quota) return false
        await trx.insertInto('uploads').values(row).execute()
        return true
      }
      const add = () => db.transaction().execute(addWithinQuota)
      return engine === 'postgres' ? oneAtATime(row.user_id, add) : add()
    },

    async find(id: string): Promise<UploadRow | undefined> {
      const upload = db.selectFrom('uploads').selectAll().where('id', '=', id)
      const row = await upload.where('holder', '!=', 'sweeper').executeTakeFirst()
      // Version 0.1.0 stored a name whatever its extension.
      return row?.file_key ? { ...row, name: withExtensionOf(row.type, row.name) } : row
    },

    /** Ties an upload to its verified bytes. That happens once: a second call returns nothing. */
    settle(
      id: string,
      verified: Pick<UploadRow, 'file_key' | 'type' | 'name' | 'scanned_at'>,
    ): Promise<UploadRow | undefined> {
      const awaited = change(id).where('file_key', 'is', null).where('holder', '!=', 'sweeper')
      return awaited.set(verified).returningAll().executeTakeFirst()
    },

    async markScanned(id: string) {
      await change(id).set({ scanned_at: Date.now() }).execute()
    },

    /** Claims the loose uploads, and returns them with any that an interrupted sweep left. */
    async claimLoose(heldBefore: number) {
      const loose = db.updateTable('uploads').where('holder', '=', 'loose').where('held_at', '<=', heldBefore)
      await loose.set({ holder: 'sweeper' }).execute()
      return db.selectFrom('uploads').select('id').where('holder', '=', 'sweeper').execute()
    },

    async remove(id: string) {
      await db.deleteFrom('uploads').where('id', '=', id).execute()
    },

    staged(expiredBefore: number): Promise<UploadRow[]> {
      const staged = db.selectFrom('uploads').selectAll().where('staged', '=', 1)
      return staged.where('url_expires_at', '<=', expiredBefore).execute()
    },

    async unstage(id: string) {
      await change(id).set({ staged: 0 }).execute()
    },
  }
}
