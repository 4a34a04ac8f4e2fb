import { splitText } from '../../spreadsheet/split-text.ts'
import { piecesOf, type Column } from './table.ts'
import type { Cell } from '../../spreadsheet/xlsx/cell.ts'
import type { Row, Sheet } from '../../spreadsheet/xlsx/worksheet.ts'

const EXCEL_LIMITS = { rows: 1_048_576, columns: 16_384 }
const MAX_HEADING_LENGTH = 1000
const [MIN_WIDTH, MAX_HEADING_WIDTH, MAX_WIDTH] = [10, 28, 50]

export type TableRow = [Column, Cell][]

export interface TableContent {
  name: string
  /** What identifies a row, repeated on every sheet that the table takes. */
  keys: Column[]
  columns: Column[]
  rowCount: number
  rows(): AsyncIterable<TableRow>
}

/** One sheet, or as many as it takes to stay within Excel's rows and columns. */
export function tableSheets(table: TableContent, limits = EXCEL_LIMITS): Sheet[] {
  const all = [...table.keys, ...table.columns]
  const headings = distinctHeadings(all)
  const rowsOnSheet = limits.rows - 1
  const sheetCount = Math.max(1, Math.ceil(table.rowCount / rowsOnSheet))
  return groupColumns(table.columns, limits.columns - table.keys.length).flatMap((group) => {
    const indexes = new Map<Column, number>()
    const columns: Sheet['columns'] = []
    for (const column of [...table.keys, ...group]) {
      indexes.set(column, columns.length)
      columns.push(...sheetColumns(column, headings.get(column) ?? ''))
    }
    const rows = placeCells(table, indexes, new Set(all))
    return Array.from({ length: sheetCount }, (_item, index) => ({
      name: table.name,
      columns,
      rows: index === sheetCount - 1 ? rows : take(rows, rowsOnSheet),
    }))
  })
}

function groupColumns(columns: Column[], room: number): Column[][] {
  const groups: Column[][] = [[]]
  let used = 0
  for (const column of columns) {
    if (used + column.span > room) {
      groups.push([])
      used = 0
    }
    groups.at(-1)?.push(column)
    used += column.span
  }
  return groups
}

function distinctHeadings(columns: Column[]): Map<Column, string> {
  const counts = new Map<string, number>()
  for (const { heading } of columns) counts.set(heading, (counts.get(heading) ?? 0) + 1)
  return new Map(
    columns.map((column) => {
      const isShared = counts.get(column.heading) !== 1 && column.path !== ''
      const [heading = ''] = splitText(column.heading, MAX_HEADING_LENGTH)
      return [column, isShared ? `${heading} [${column.path}]` : heading]
    }),
  )
}

function sheetColumns({ length, span }: Column, heading: string): Sheet['columns'] {
  // The margin is for the filter's button.
  const width = 3 + Math.max(MIN_WIDTH, Math.min(heading.length, MAX_HEADING_WIDTH), Math.min(length, MAX_WIDTH))
  return Array.from({ length: span }, (_item, index) => ({
    heading: index === 0 ? heading : `${heading} (${index + 1})`,
    width,
  }))
}

async function* placeCells(table: TableContent, indexes: Map<Column, number>, known: Set<Column>): AsyncGenerator<Row> {
  for await (const cells of table.rows()) {
    const row: Row = []
    for (const [column, cell] of cells) {
      const [index, pieces] = [indexes.get(column), piecesOf(cell)]
      if (!known.has(column) || pieces.length > column.span) throw new Error('A submission changed during the export')
      if (index !== undefined) pieces.forEach((piece, offset) => row.push([index + offset, piece]))
    }
    yield row.sort(([a], [b]) => a - b)
  }
}

/** Leaves the rest to be read by the next sheet. */
async function* take(rows: AsyncIterator<Row>, count: number): AsyncIterable<Row> {
  for (let taken = 0; taken < count; taken++) {
    const next = await rows.next()
    if (next.done) return
    yield next.value
  }
}
