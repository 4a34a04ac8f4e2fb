// The office's list of a form's submissions. Every page is found through an index, so its cost does not grow with them.
import { sql, type SelectQueryBuilder, type SqlBool } from 'kysely'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { foldLetters, type OwedFiles, type Status } from '../../core/runtime.ts'
import { searchTerms } from './search-text.ts'
import type { Database, Engine } from './tables.ts'

// A text search reads every row, a stretch at a time, since SQLite gives way to other requests only between queries.
// There is no index of words, which would find no part of a word and would keep erased text in its segments.
const STRETCH_ROWS = 4096
const STRETCH_CHARACTERS = 2_000_000

/** A place in the order of sending. */
export interface Place {
  submitted_at: number
  position: number
}

export interface ListQuery {
  form: string
  status?: Status
  /** The time of first sending is at or after `from`, and before `before`. */
  from?: number
  before?: number
  /** A reference, or words of the answers. */
  search?: string
  order: 'newest' | 'oldest'
  after?: Place
  limit: number
}

const placeIn = (table: string) => sql`(${sql.ref(`${table}.submitted_at`)}, ${sql.ref(`${table}.position`)})`
const tuple = ({ submitted_at, position }: Place) => sql`(${submitted_at}, ${position})`

/** The rows of `table` that are within the query's form and dates, from its cursor on and in its order. */
function ordered<Schema, Name extends keyof Schema, Row>(
  rows: SelectQueryBuilder<Schema, Name, Row>,
  table: string,
  { form, from, before, order, after }: ListQuery,
  through?: Place,
) {
  const isNewestFirst = order === 'newest'
  // One bound at each end, as SQLite would use only one of two to enter the index.
  const compare = (a: Place, b: Place) => a.submitted_at - b.submitted_at || a.position - b.position
  const atTime = (time?: number) => (time === undefined ? undefined : { submitted_at: time, position: 0 })
  const past = through && { ...through, position: through.position + (isNewestFirst ? -1 : 1) }
  const sorted = (places: (Place | undefined)[]) => places.filter((place) => place !== undefined).sort(compare)
  const lower = sorted([atTime(from), isNewestFirst ? past : after]).at(-1)
  const upper = sorted([atTime(before), isNewestFirst ? after : past]).at(0)
  const conditions = [
    sql`${sql.ref(`${table}.form_id`)} = ${form}`,
    lower && sql`${placeIn(table)} > ${tuple(lower)}`,
    upper && sql`${placeIn(table)} < ${tuple(upper)}`,
  ]
  const direction = isNewestFirst ? 'desc' : 'asc'
  return rows
    .where(sql<SqlBool>`${sql.join(conditions.filter(Boolean), sql` and `)}`)
    .orderBy(sql.ref(`${table}.submitted_at`), direction)
    .orderBy(sql.ref(`${table}.position`), direction)
}

export function officeList(db: Database, engine: Engine) {
  const listed = ({ status }: ListQuery) =>
    db
      .selectFrom('submissions as sent')
      .select(['sent.position', 'sent.submitted_at', 'id', 'reference', 'user_id', 'status', 'revision', 'owed'])
      .$if(status !== undefined, (rows) => rows.where('status', '=', status ?? 'received'))

  async function byReference(query: ListQuery) {
    const groups = /^(\d{3})(\d{3})(\d{3})$/.exec(foldLetters(query.search ?? ''))?.slice(1)
    if (!groups) return []
    const rows = await listed(query).select('form_id').where('reference', '=', groups.join('-')).execute()
    const { form, from = -Infinity, before = Infinity } = query
    return rows.filter((row) => row.form_id === form && row.submitted_at >= from && row.submitted_at < before)
  }

  /** The last row of the next stretch, or nothing if the rest fits in one. */
  async function stretchEnd(query: ListQuery): Promise<Place | undefined> {
    const texts = ordered(db.selectFrom('search_texts'), 'search_texts', query)
    for (let rows = STRETCH_ROWS; ; rows /= 4) {
      const { total } = await db
        .selectFrom(texts.select('size').limit(rows).as('stretch'))
        .select(sql<number>`coalesce(sum(size), 0)`.as('total'))
        .executeTakeFirstOrThrow()
      if (total > STRETCH_CHARACTERS && rows > 1) continue
      const last = texts.limit(1).offset(rows - 1)
      return last.select(['submitted_at', 'position']).executeTakeFirst()
    }
  }

  async function byText(query: ListQuery, terms: string[]) {
    const find = sql.raw(engine === 'sqlite' ? 'instr' : 'strpos')
    const hasTerms = sql<SqlBool>`${sql.join(
      terms.map((term) => sql`${find}(text, ${term}) > 0`),
      sql` and `,
    )}`
    const hasStatus = query.status
      ? sql<SqlBool>`(select status from submissions where position = search_texts.position) = ${query.status}`
      : sql<SqlBool>`true`
    const matching = db.selectFrom('search_texts').select('position').where(hasTerms).where(hasStatus)
    const positions: number[] = []
    for (let { after } = query; positions.length < query.limit; await nextTurn()) {
      const end = await stretchEnd({ ...query, after })
      const stretch = ordered(matching, 'search_texts', { ...query, after }, end)
      positions.push(...(await stretch.limit(query.limit - positions.length).execute()).map((row) => row.position))
      if (!end) break
      after = end
    }
    const rows = positions.length > 0 ? await listed(query).where('position', 'in', positions).execute() : []
    return rows.sort((a, b) => positions.indexOf(a.position) - positions.indexOf(b.position))
  }

  async function find(query: ListQuery) {
    const terms = searchTerms(query.search ?? '')
    if (terms.length === 0) return ordered(listed(query), 'sent', query).limit(query.limit).execute()
    // Nine digits that are no reference may still be an answer.
    const referenced = query.after ? [] : await byReference(query)
    return referenced.length > 0 ? referenced : byText(query, terms)
  }

  return async (query: ListQuery) =>
    (await find(query)).map(({ position, submitted_at, id, reference, user_id, status, revision, owed }) => ({
      place: { submitted_at, position },
      item: {
        id,
        reference,
        submittedAt: new Date(submitted_at).toISOString(),
        user: user_id,
        status,
        revision,
        owed: Object.keys(JSON.parse(owed) as OwedFiles),
      },
    }))
}
