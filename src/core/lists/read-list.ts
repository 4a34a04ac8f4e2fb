import { isLanguage } from '../languages.ts'
import { cleanText } from '../text/clean-text.ts'
import { LIST_LIMITS, ListError, listTooLarge } from './list-error.ts'
import type { ListRow } from './list.ts'
import { readTable } from './read-table.ts'

/** ="007" is how a CSV file keeps Excel from dropping the zeros. */
const unwrapped = (cell: string) => /^="(.*)"$/.exec(cell)?.[1] ?? cell

const isHeader = (cells: string[]) => cells.some((cell) => unwrapped(cell).trim().toLowerCase() === 'value')

/** What a spreadsheet leaves of a long code, such as 7.50123E+11, and of a formula that failed. */
const SPOILT_VALUE = /^\d[.,]\d+E\+\d+$|^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!)$/i

/** The rows of a CSV file or a workbook, whatever its name says that it is. Throws a `ListError`. */
export function readList(bytes: Uint8Array): ListRow[] {
  const table = readTable(bytes, isHeader).map((cells) => cells.map((cell) => cleanText(unwrapped(cell))))
  const headerIndex = table.findIndex(isHeader)
  const columns = readHeader(table, headerIndex)
  const labelColumns = columns.flatMap((column, at) => (isLanguage(column) ? at : []))

  const rows: ListRow[] = []
  const rowOfValue = new Map<string, number>()
  for (const [index, cells] of table.entries()) {
    if (index <= headerIndex || !cells.some(Boolean)) continue
    const number = index + 1
    const refuse = (problem: string) => new ListError(`Row ${number} ${problem}`, number)
    if (cells.slice(columns.length).some(Boolean))
      throw refuse('has more cells than the header has columns. Put quotation marks around a text with a comma in it.')
    const value = cells[columns.indexOf('value')]
    if (!value) throw refuse('has nothing in the column "value". Give it a value, or delete the row.')
    if (SPOILT_VALUE.test(value))
      throw refuse(
        `has the value "${value}", which a spreadsheet has spoilt. Format the column as text, and retype it.`,
      )
    if (labelColumns.length > 0 && !labelColumns.some((at) => cells[at]))
      throw refuse(`has no label for "${value}". Give it one in some language, or delete the row.`)
    const earlier = rowOfValue.get(value)
    if (earlier) throw refuse(`repeats the value "${value}" of row ${earlier}. Give each row a value of its own.`)
    rowOfValue.set(value, number)
    rows.push(Object.fromEntries(columns.flatMap((column, at) => (column ? [[column, cells[at] ?? '']] : []))))
    if (rows.length > LIST_LIMITS.rows) throw listTooLarge()
  }
  if (rows.length === 0) throw new ListError('The list has no rows under its header.', headerIndex + 1)
  return rows
}

function readHeader(table: string[][], index: number): string[] {
  const columns = table[index]?.map((cell) => cell.toLowerCase())
  if (!columns) {
    const row = Math.max(1, table.findIndex((cells) => cells.some(Boolean)) + 1)
    throw new ListError(`Row ${row} has no column "value". The header should be: value, ckb, nkb, ar, en.`, row)
  }
  const repeated = columns.find((column, at) => column && columns.indexOf(column) < at)
  if (repeated) throw new ListError(`Row ${index + 1} has the column "${repeated}" twice. Rename one.`, index + 1)
  return columns
}
