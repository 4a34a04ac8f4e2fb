import { sql, type Expression, type Kysely, type SqlBool } from 'kysely'
import type { Table } from './catalog.ts'
import type { Database } from './tables.ts'

export type Row = Record<string, string | number | null>
export type Condition = Expression<SqlBool>

const PAGE_ROWS = 200
const PAGE_BYTES = 2 * 1024 * 1024

const tuple = (parts: unknown[]) => sql`(${sql.join(parts)})`

/** Any table of the catalog, for work that is the same for all of them. */
export function tableRows(database: Database, { name, key, json = [], long = [] }: Table) {
  const db = database as unknown as Kysely<Record<string, Row>>
  const table: string = name
  const keyColumns = key.map((column) => sql.ref(column))
  const keyOf = (row: Row) => key.map((column) => row[column])
  const hasKeyOf = (row: Row) => sql`${tuple(keyColumns)} = ${tuple(keyOf(row))}`
  const among = (rows: Row[]): Condition => sql`(${sql.join([sql`false`, ...rows.map(hasKeyOf)], sql` or `)})`
  const matching = (where?: Condition) => (where ? db.selectFrom(table).where(where) : db.selectFrom(table))
  const bytes = sql.join(
    [sql`0`, ...[...json, ...long].map((column) => sql`coalesce(octet_length(${sql.ref(column)}), 0)`)],
    sql` + `,
  )

  /** The keys of all rows, in pages whose whole rows would be few enough and small enough to hold in memory. */
  async function* keyPages(where?: Condition): AsyncGenerator<Row[]> {
    for (let last: Row | undefined; ;) {
      const later = last
        ? matching(where).where(sql<SqlBool>`${tuple(keyColumns)} > ${tuple(keyOf(last))}`)
        : matching(where)
      const sized = later.select(key).select(sql<number>`${bytes}`.as('row_bytes'))
      const keys: Row[] = await sized.orderBy(sql.join(keyColumns)).limit(PAGE_ROWS).execute()
      if (keys.length === 0) return
      let total = 0
      const page = keys.filter((row, index) => (total += Number(row.row_bytes)) <= PAGE_BYTES || index === 0)
      last = page.at(-1)
      yield page
    }
  }

  const find = (keys: Row[]): Promise<Row[]> =>
    matching(among(keys)).selectAll().orderBy(sql.join(keyColumns)).execute()

  return {
    keyPages,
    /** The rows that have the keys of these. */
    find,
    findKeys: (keys: Row[]): Promise<Row[]> => matching(among(keys)).select(key).execute(),
    /** A row's key, as text. */
    idOf: (row: Row) => JSON.stringify(keyOf(row)),
    among,

    async *pages(where?: Condition): AsyncGenerator<Row[]> {
      for await (const keys of keyPages(where)) yield await find(keys)
    },

    async count(where?: Condition): Promise<number> {
      const counted = matching(where).select(({ fn }) => fn.countAll().as('count'))
      return Number((await counted.executeTakeFirstOrThrow()).count)
    },

    /** Adds rows, in place of any that have their keys. */
    async put(rows: Row[]) {
      const columns = Object.keys(rows[0] ?? {})
      if (columns.length === 0) return
      const replaced = Object.fromEntries(columns.map((column) => [column, sql.ref<string>(`excluded.${column}`)]))
      await db
        .insertInto(table)
        .values(rows)
        .onConflict((conflict) => conflict.columns(key).doUpdateSet(replaced))
        .execute()
    },

    async remove(where: Condition): Promise<number> {
      return Number((await db.deleteFrom(table).where(where).executeTakeFirst()).numDeletedRows)
    },
  }
}
