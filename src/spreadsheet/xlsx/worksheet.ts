import { cellXml, columnName, textXml, type Cell } from './cell.ts'
import { SHEET_NAMESPACE, XML_HEAD } from './xml.ts'

const CHUNK_LENGTH = 64 * 1024

/** The cells that are not empty, each after its column's index, in the order of the columns. */
export type Row = [number, Cell][]

export interface Sheet {
  name: string
  /** `width` is in characters. */
  columns: { heading: string; width: number }[]
  /** Read once, after the rows of the sheets before it. */
  rows: AsyncIterable<Row> | Iterable<Row>
  /** Whether a long text takes several lines, for a sheet that is there to be read and edited. */
  wraps?: boolean
}

/** The headings and the first column stay in view, and each heading has a filter. */
export async function* worksheetXml({ columns, rows }: Sheet, isRightToLeft: boolean): AsyncIterable<string> {
  const names = columns.map((_column, index) => columnName(index))
  const widths = columns.map(
    ({ width }, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  )
  const headings = columns.map(({ heading }, index) => textXml(`${names[index]}1`, heading, 'heading'))
  let xml =
    `${XML_HEAD}<worksheet xmlns="${SHEET_NAMESPACE}">` +
    `<sheetViews><sheetView workbookViewId="0" rightToLeft="${Number(isRightToLeft)}">` +
    '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView></sheetViews>' +
    `<cols>${widths.join('')}</cols><sheetData><row r="1">${headings.join('')}</row>`
  let number = 1
  for await (const row of rows) {
    xml += `<row r="${++number}">`
    for (const [index, cell] of row) xml += cellXml(`${names[index]}${number}`, cell)
    xml += '</row>'
    if (xml.length < CHUNK_LENGTH) continue
    yield xml
    xml = ''
  }
  yield `${xml}</sheetData><autoFilter ref="A1:${names.at(-1)}${number}"/></worksheet>`
}
