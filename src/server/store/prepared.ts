import type { Compilable, CompiledQuery, QueryResult } from 'kysely'
import type { Database } from './tables.ts'

/**
 * A query that is built once, for the paths that every request takes: Kysely spends longer writing one than SQLite
 * does running it. `build` gets stand-ins, so it may only place them in the query, and bind no other value.
 */
export function prepared<Values extends object, Row>(build: (values: Values) => Compilable<Row>) {
  let query: CompiledQuery<Row> | undefined
  return (from: Database, values: Values): Promise<QueryResult<Row>> => {
    query ??= build(Object.fromEntries(Object.keys(values).map((name) => [name, name])) as Values).compile()
    return from.executeQuery({ ...query, parameters: query.parameters.map((name) => values[name as keyof Values]) })
  }
}
