import { expect, it } from 'vitest'
import { tableSheets, type TableRow } from './table-sheets.ts'
import { Column } from './table.ts'

it('spreads a table over sheets when it passes the limits, with its key on each', async () => {
  const [key, columns] = [new Column('key'), ['a', 'b', 'c'].map((heading) => new Column(heading))]
  async function* rows(): AsyncIterable<TableRow> {
    for (const number of [1, 2, 3]) yield [...columns, key].map((column) => [column, column.heading + number])
  }
  const read = []
  for (const sheet of tableSheets({ name: 'T', keys: [key], columns, rowCount: 3, rows }, { rows: 3, columns: 3 })) {
    const lines = [sheet.columns.map(({ heading }) => heading).join(' ')]
    for await (const row of sheet.rows) lines.push(row.map(([, cell]) => cell).join(' '))
    read.push(lines)
  }
  expect(read).toEqual([
    ['key a b', 'key1 a1 b1', 'key2 a2 b2'],
    ['key a b', 'key3 a3 b3'],
    ['key c', 'key1 c1', 'key2 c2'],
    ['key c', 'key3 c3'],
  ])
})
