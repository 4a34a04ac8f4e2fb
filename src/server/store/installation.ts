import type { Database } from './tables.ts'

/**
 * - `id`: made once, and kept by a backup and a move.
 * - `compacted`: the SQLite file has been rid of what version 0.1.0 deleted without overwriting.
 * - `move`: `unfinished` or `finished`, from the start of `daxwaz move` until the copy is first used.
 * - `write-check`: what `/health` writes.
 */
type Fact = 'id' | 'compacted' | 'move' | 'write-check'

export function installationStore(db: Database) {
  return {
    async get(name: Fact): Promise<string | undefined> {
      return (await db.selectFrom('installation').select('value').where('name', '=', name).executeTakeFirst())?.value
    },

    async set(name: Fact, value: string) {
      await db
        .insertInto('installation')
        .values({ name, value })
        .onConflict((conflict) => conflict.column('name').doUpdateSet((row) => ({ value: row.ref('excluded.value') })))
        .execute()
    },

    /** False when it had another value. */
    async remove(name: Fact, value: string): Promise<boolean> {
      const query = db.deleteFrom('installation').where((row) => row.and({ name, value }))
      return (await query.executeTakeFirst()).numDeletedRows > 0
    },
  }
}
