import type { Database, Tables } from './tables.ts'

export type UploadRow = Tables['uploads']

export function uploadStore(db: Database) {
  const change = (id: string) => db.updateTable('uploads').where('id', '=', id)
  return {
    async add(row: UploadRow) {
      await db.insertInto('uploads').values(row).execute()
    },

    find(id: string): Promise<UploadRow | undefined> {
      const upload = db.selectFrom('uploads').selectAll().where('id', '=', id)
      return upload.where('holder', '!=', 'sweeper').executeTakeFirst()
    },

    /** The size of a user's uploads that are in no submission. */
    async unsentBytes(user: string): Promise<number> {
      const { bytes } = await db
        .selectFrom('uploads')
        .select(({ fn }) => fn.sum<number | null>('size').as('bytes'))
        .where('user_id', '=', user)
        .where('holder', 'in', ['loose', 'draft'])
        .executeTakeFirstOrThrow()
      return bytes ?? 0
    },

    /** Ties an upload to its verified bytes. That happens once: a second call returns nothing. */
    settle(id: string, fileKey: string, type: string): Promise<UploadRow | undefined> {
      const awaited = change(id).where('file_key', 'is', null).where('holder', '!=', 'sweeper')
      return awaited.set({ file_key: fileKey, type }).returningAll().executeTakeFirst()
    },

    /** Claims the loose uploads, and returns them with any that an interrupted sweep left. */
    async claimLoose(heldBefore: number) {
      const loose = db.updateTable('uploads').where('holder', '=', 'loose').where('held_at', '<=', heldBefore)
      await loose.set({ holder: 'sweeper' }).execute()
      return db.selectFrom('uploads').select(['id', 'file_key']).where('holder', '=', 'sweeper').execute()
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
