import { stringify } from 'csv-stringify/sync'
import { csvCell, csvCells, mayNeedSeveralCells, type CsvDialect } from './csv-cell.ts'
import { Shape, type Column } from './csv-columns.ts'
import type { SaveFiles } from './file-saver.ts'
import type { ExportSource } from './source.ts'

const BYTE_ORDER_MARK = '\ufeff'
const OWN_COLUMNS = ['reference', 'submittedAt', 'user', 'version', 'id'] as const
/** These come last, so that a program that reads by position finds every other column where it was. */
const STATE_COLUMNS = ['status', 'revision'] as const
const MAX_COLUMNS = 16_384

export interface CsvOptions extends CsvDialect {
  saveFiles?: SaveFiles
}

/** `continuations` counts the further cells that its longest answer takes. */
type MeasuredColumn = Column & { continuations: number }

/** Reads everything first: the headings depend on the longest list, the longest answer and every version. */
async function findColumns(source: ExportSource, dialect: CsvDialect) {
  const shape = new Shape()
  shape.addSchema(source.newest?.schema)
  let hasLongAnswers = false
  let hasVerified = false
  for await (const { answers, verified } of source.records('Reading')) {
    hasVerified ||= verified.length > 0
    shape.addAnswers(answers)
    hasLongAnswers ||= mayNeedSeveralCells(JSON.stringify(answers))
  }

  for (let room: number | undefined; ;) {
    const columns = shape.columns(room).map((column) => ({ ...column, continuations: 0 }))
    for await (const { answers } of hasLongAnswers ? source.records('Measuring long answers') : []) {
      for (const column of columns)
        column.continuations = Math.max(column.continuations, csvCells(column.valueIn(answers), dialect).length - 1)
    }
    const width = columns.reduce<number>(
      (sum, column) => sum + 1 + column.continuations,
      OWN_COLUMNS.length + STATE_COLUMNS.length + Number(hasVerified),
    )
    if (width <= MAX_COLUMNS) return { columns, hasVerified }
    room = Math.max(1, columns.length - (width - MAX_COLUMNS))
  }
}

export async function* csv(source: ExportSource, options: CsvOptions): AsyncIterable<string> {
  const { columns, hasVerified } = await findColumns(source, options)
  const stateColumns = [...STATE_COLUMNS, ...(hasVerified ? (['verified'] as const) : [])]
  const { delimiter, saveFiles } = options

  /** What a cell cannot hold goes on after the last column, so that every other column keeps its place. */
  function line(own: unknown[], state: unknown[], cellsOf: (column: MeasuredColumn) => string[]): string {
    const [cells, continued] = [own.map((value) => csvCell(value, options)), [] as string[]]
    for (const column of columns) {
      const pieces = cellsOf(column)
      cells.push(pieces[0] ?? '')
      for (let index = 1; index <= column.continuations; index++) continued.push(pieces[index] ?? '')
    }
    return stringify([[...cells, ...continued, ...state.map((value) => csvCell(value, options))]], {
      delimiter,
      record_delimiter: 'windows',
      quoted_match: /[,;\t\r\n]/,
    })
  }

  function headingsOf({ heading, continuations }: MeasuredColumn): string[] {
    const name = OWN_COLUMNS.some((own) => own === heading) ? `answers.${heading}` : heading
    const further = Array.from({ length: continuations }, (_item, index) => `${name} (${index + 2})`)
    return [name, ...further].map((text) => csvCell(text, options))
  }

  /** A question that is called `status` keeps its heading. */
  const unused = (name: string): string => (columns.some(({ heading }) => heading === name) ? unused(`_${name}`) : name)

  // Without the mark, Excel reads UTF-8 as the local code page.
  yield BYTE_ORDER_MARK + line([...OWN_COLUMNS], stateColumns.map(unused), headingsOf)

  for await (const record of source.records('Writing')) {
    const paths = new Map<unknown, string | undefined>((await saveFiles?.(record))?.map(({ id, path }) => [id, path]))
    const own = OWN_COLUMNS.map((name) => record[name])
    const state = stateColumns.map((name) => (name === 'verified' ? record.verified.join(' ') : record[name]))
    yield line(own, state, (column) => {
      const value = column.valueIn(record.answers)
      return csvCells(paths.get(value) ?? value, options)
    })
  }
}
