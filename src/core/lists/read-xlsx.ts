import { strFromU8, unzipSync } from 'fflate'
import { LIST_LIMITS, ListError, listTooLarge } from './list-error.ts'
import type { HeaderTest } from './read-csv.ts'

/** XML spends several bytes on each of a cell's own. */
const MAX_UNPACKED_BYTES = 8 * LIST_LIMITS.bytes
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

interface XmlElement {
  attributes: string
  content: string
}

/** None of the elements that are read here nests in its own kind. Some programs give them a namespace prefix. */
function elements(xml: string, name: string): XmlElement[] {
  const pattern = new RegExp(`<(?:\\w+:)?${name}(\\s[^>]*?)?(?:/>|>([^]*?)</(?:\\w+:)?${name}>)`, 'g')
  return [...xml.matchAll(pattern)].map(([, attributes = '', content = '']) => ({ attributes, content }))
}

function attribute({ attributes }: XmlElement, name: string): string {
  return unescapeXml(new RegExp(`[\\s:]${name}=(["'])(.*?)\\1`).exec(attributes)?.[2] ?? '')
}

function unescapeXml(text: string): string {
  return text.replace(/&#(x?[\da-f]+);|&(\w+);|_x([\da-f]{4})_/gi, (all, code?: string, name?: string, hex?: string) =>
    name ? (ENTITIES[name] ?? all) : String.fromCodePoint(Number(hex ? `0x${hex}` : `0${code}`)),
  )
}

/** A cell with several fonts has a run for each. */
const textIn = (xml: string) =>
  elements(xml.replace(/<rPh\b[^]*?<\/rPh>/g, ''), 't')
    .map(({ content }) => unescapeXml(content))
    .join('')

function unpack(bytes: Uint8Array): (path: string) => string {
  let size = 0
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      const isNeeded = /^xl\/.*\.(xml|rels)$/.test(name)
      if (isNeeded && (size += originalSize) > MAX_UNPACKED_BYTES) throw listTooLarge()
      return isNeeded
    },
  })
  return (path) => strFromU8(files[path] ?? new Uint8Array())
}

/** By style: the digits that a format such as `000` pads a number to. Excel shows 007, and stores 7. */
function paddingsIn(styles: string): number[] {
  const formats = new Map(elements(styles, 'numFmt').map((format) => [attribute(format, 'numFmtId'), format]))
  return elements(elements(styles, 'cellXfs')[0]?.content ?? '', 'xf').map((style) => {
    const format = formats.get(attribute(style, 'numFmtId'))
    const code = format ? attribute(format, 'formatCode') : ''
    return /^0+$/.test(code) ? code.length : 0
  })
}

function columnOf(reference: string): number {
  return [...reference.replace(/\d+$/, '')].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1
}

function readSheet(xml: string, strings: string[], paddings: number[]): string[][] {
  function textOf(cell: XmlElement): string {
    const type = attribute(cell, 't')
    if (type === 'inlineStr') return textIn(cell.content)
    const stored = unescapeXml(elements(cell.content, 'v')[0]?.content ?? '')
    if (type === 's') return strings[Number(stored)] ?? ''
    if (type === 'b') return String(stored === '1')
    if (stored === '' || (type !== '' && type !== 'n')) return stored
    return String(Number(stored)).padStart(paddings[Number(attribute(cell, 's'))] ?? 0, '0')
  }

  const rows: string[][] = []
  for (const row of elements(xml, 'row')) {
    const cells: string[] = []
    for (const cell of elements(row.content, 'c')) {
      const reference = attribute(cell, 'r')
      cells[reference ? columnOf(reference) : cells.length] = textOf(cell)
    }
    rows[Number(attribute(row, 'r') || rows.length + 1) - 1] = Array.from(cells, (cell?: string) => cell ?? '')
  }
  return Array.from(rows, (cells?: string[]) => cells ?? [])
}

/** The cells of the first visible sheet that has a header, as text. */
export function readXlsx(bytes: Uint8Array, isHeader: HeaderTest): string[][] {
  try {
    const read = unpack(bytes)
    const strings = elements(read('xl/sharedStrings.xml'), 'si').map(({ content }) => textIn(content))
    const paddings = paddingsIn(read('xl/styles.xml'))
    const links = elements(read('xl/_rels/workbook.xml.rels'), 'Relationship')
    for (const sheet of elements(read('xl/workbook.xml'), 'sheet')) {
      const link = links.find((candidate) => attribute(candidate, 'Id') === attribute(sheet, 'id'))
      if (!link || /hidden/i.test(attribute(sheet, 'state'))) continue
      const rows = readSheet(read(`xl/${attribute(link, 'Target').replace(/^\/xl\//, '')}`), strings, paddings)
      if (rows.some(isHeader)) return rows
    }
    return []
  } catch (error) {
    if (error instanceof ListError) throw error
    throw new ListError('This workbook is damaged. Open it in Excel and save it again as .xlsx.')
  }
}
