import { sql } from 'kysely'
import { isDeepStrictEqual } from 'node:util'
import type { Table } from '../store/catalog.ts'
import { tableRows, type Row } from '../store/table-rows.ts'
import type { Database } from '../store/tables.ts'

export type ReportProgress = (label: string, done: number, total?: number) => void

/**
 * Makes a table in PostgreSQL the same as in SQLite, from whatever state an earlier try left. Rows are matched by key
 * and never by order, since the two sort text differently.
 */
export function tableSync(source: Database, target: Database, table: Table, report: ReportProgress) {
  const [from, to] = [tableRows(source, table), tableRows(target, table)]
  const title = table.name.replaceAll('_', ' ')

  async function* differing(label: string): AsyncGenerator<Row[]> {
    const total = await from.count()
    let done = 0
    for await (const rows of from.pages()) {
      const copies = new Map((await to.find(rows)).map((row) => [to.idOf(row), row]))
      yield rows.filter((row) => !isDeepStrictEqual({ ...row }, { ...copies.get(from.idOf(row)) }))
      report(label, (done += rows.length), total)
    }
  }

  return {
    table,
    count: () => to.count(),

    /** Removes the copies of rows that have been deleted since an earlier try. */
    async prune(beforeRemoving: (keys: Row[]) => Promise<void>) {
      for await (const keys of to.keyPages()) {
        const kept = new Set((await from.findKeys(keys)).map(from.idOf))
        const gone = keys.filter((row) => !kept.has(to.idOf(row)))
        if (gone.length === 0) continue
        await beforeRemoving(gone)
        await to.remove(to.among(gone))
      }
    },

    async copy() {
      for await (const rows of differing(`Copying ${title}`)) await to.put(rows)
    },

    async isSame(): Promise<boolean> {
      for await (const rows of differing(`Verifying ${title}`)) if (rows.length > 0) return false
      return (await from.count()) === (await to.count())
    },

    /** From the last number given, not the highest that is left: a cursor may point at a row that was deleted. */
    async continueCounter() {
      if (!table.counter) return
      const { rows } = await sql<{ seq: number }>`select seq from sqlite_sequence where name = ${table.name}`.execute(
        source,
      )
      const last = rows[0]?.seq
      if (last)
        await sql`select setval(pg_get_serial_sequence(${table.name}, ${table.counter}), ${last})`.execute(target)
    },
  }
}
