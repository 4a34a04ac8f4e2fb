import type { Table } from '../store/catalog.ts'
import type { Store } from '../store/store.ts'
import type { Row } from '../store/table-rows.ts'

function readable({ json = [], internal = [] }: Table, row: Row) {
  function valueOf(column: string, value: Row[string]): unknown {
    if (typeof value === 'string' && json.includes(column)) return JSON.parse(value)
    const time = typeof value === 'number' && column.endsWith('_at') ? new Date(value) : undefined
    return time?.toJSON() ?? value
  }
  const shown = Object.entries(row).filter(([column]) => !internal.includes(column))
  return Object.fromEntries(shown.map(([column, value]) => [column, valueOf(column, value)]))
}

/** All that is held about a user, as one JSON object with a list for each table. It comes in pieces, a row at a time. */
export async function* showPerson(store: Store, user: string): AsyncGenerator<string> {
  yield `{\n  "user": ${JSON.stringify(user)}`
  for (const { table, pages } of store.people.rowsOf(user)) {
    yield `,\n  "${table.name}": [`
    let isEmpty = true
    for await (const rows of pages) {
      for (const row of rows) {
        yield (isEmpty ? '' : ',') + `\n${JSON.stringify(readable(table, row), null, 2)}`.replaceAll('\n', '\n    ')
        isEmpty = false
      }
    }
    yield isEmpty ? ']' : '\n  ]'
  }
  yield '\n}\n'
}
