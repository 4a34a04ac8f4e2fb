import { sql } from 'kysely'
import { digest } from '../secrets.ts'
import { tablesOn, type Table, type TableName } from './catalog.ts'
import { lockUsers } from './quota.ts'
import { tableRows, type Condition, type Row } from './table-rows.ts'
import type { Database, Engine } from './tables.ts'

/** A table's rows that are about a user, or are part of their submissions. */
function about({ name, user, submission }: Table, id: string): Condition | undefined {
  const conditions = [
    user && sql`${sql.ref(user)} = ${id}`,
    submission &&
      name !== 'submissions' &&
      sql`${sql.ref(submission)} in (select id from submissions where user_id = ${id})`,
    name === 'records' && sql`id = ${digest(id)}`,
    // The demo provider's records name their user only in their JSON. SQLite's `like` would ignore case.
    name === 'records' && sql`replace(value, ${`"accountId":${JSON.stringify(id)}`}, '') <> value`,
  ].filter(Boolean)
  return conditions.length > 0 ? sql`(${sql.join(conditions, sql` or `)})` : undefined
}

function tablesAbout(user: string, engine: Engine) {
  return tablesOn(engine).flatMap((table) => {
    const where = about(table, user)
    return where ? [{ table, where }] : []
  })
}

/** Everything that is held about one user, in whichever table. */
export function peopleStore(db: Database, engine: Engine) {
  return {
    rowsOf(user: string): { table: Table; pages: AsyncIterable<Row[]> }[] {
      return tablesAbout(user, engine).map(({ table, where }) => ({ table, pages: tableRows(db, table).pages(where) }))
    },

    /**
     * Deletes a user's rows, and returns how many each table had. Uploads are only handed to the sweeper: their rows
     * say where the files are, and so must outlast them.
     */
    erase(user: string): Promise<Map<TableName, number>> {
      return db.transaction().execute(async (trx) => {
        await lockUsers(trx, engine, [user])
        const counts = new Map<TableName, number>()
        for (const { table, where } of tablesAbout(user, engine).reverse()) {
          if (table.name === 'uploads') {
            const claimed = await trx.updateTable('uploads').set({ holder: 'sweeper' }).where(where).executeTakeFirst()
            counts.set(table.name, Number(claimed.numUpdatedRows))
          } else if (table.outlivesUser && table.user) {
            const removed = await tableRows(trx, table).remove(about({ ...table, user: null }, user) ?? sql`false`)
            const unnamed = await sql`update ${sql.table(table.name)} set ${sql.ref(table.user)} = null
              where ${where}`.execute(trx)
            counts.set(table.name, removed + Number(unnamed.numAffectedRows ?? 0))
          } else {
            counts.set(table.name, await tableRows(trx, table).remove(where))
          }
        }
        return new Map([...counts].reverse())
      })
    },

    uploadsOf(user: string) {
      return db
        .selectFrom('uploads')
        .select(['id', 'file_key', 'holder', 'staged'])
        .where('user_id', '=', user)
        .execute()
    },

    /** Marks the sessions of `named` that have their user only under seal. Returns how many `userOf` could not read. */
    async nameSessions(userOf: (sealed: string) => string | undefined, named: string): Promise<number> {
      let unread = 0
      const unnamed = db.selectFrom('sessions').select(['id_digest', 'sealed']).where('user_id', 'is', null)
      for (const { id_digest, sealed } of await unnamed.execute()) {
        const user = userOf(sealed)
        if (user === undefined) unread++
        if (user === named)
          await db.updateTable('sessions').set({ user_id: user }).where('id_digest', '=', id_digest).execute()
      }
      return unread
    },
  }
}
