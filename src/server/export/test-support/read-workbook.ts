import { inflateRawSync } from 'node:zlib'
import { columnName } from '../../../spreadsheet/xlsx/cell.ts'

const DIRECTORY_ENTRY = 0x02014b50
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

export function unzip(archive: Buffer): Map<string, string> {
  const files = new Map<string, string>()
  for (let at = archive.readUInt32LE(archive.length - 6); archive.readUInt32LE(at) === DIRECTORY_ENTRY;) {
    const [nameLength = 0, extraLength = 0, commentLength = 0] = [28, 30, 32].map((to) => archive.readUInt16LE(at + to))
    const header = archive.readUInt32LE(at + 42)
    const start = header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28)
    const content = inflateRawSync(archive.subarray(start, start + archive.readUInt32LE(at + 20)))
    files.set(archive.toString('utf8', at + 46, at + 46 + nameLength), content.toString())
    at += 46 + nameLength + extraLength + commentLength
  }
  return files
}

const unescape = (text: string) =>
  text
    .replace(/&(\w+|#\d+);/g, (_entity, name: string) => ENTITIES[name] ?? String.fromCodePoint(Number(name.slice(1))))
    .replace(/_x([\da-f]{4})_/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)))

const found = (xml: string, pattern: RegExp) => [...xml.matchAll(pattern)].map((match) => match[1] ?? '')
const textIn = (xml: string) =>
  found(xml, /<t\b[^>]*>([^<]*)<\/t>/g)
    .map(unescape)
    .join('')

function readRow(xml: string, shared: string[]): Map<string, unknown> {
  const cells = [...xml.matchAll(/<c r="([A-Z]+)\d+"([^>]*)(?<!\/)>(.*?)<\/c>/gs)]
  return new Map<string, unknown>(
    cells.map(([, column = '', attributes = '', content = '']) => {
      const [type, value] = [/ t="(\w+)"/.exec(attributes)?.[1], Number(/<v>(.*)<\/v>/.exec(content)?.[1])]
      if (type === 'b') return [column, value === 1]
      if (content.includes('<f')) return [column, { formula: content }]
      return [column, type === 'inlineStr' ? textIn(content) : type === 's' ? shared[value] : value]
    }),
  )
}

/** Each sheet by its name, as we or LibreOffice wrote it. A date is its serial number; `records` go by heading. */
export function readWorkbook(archive: Buffer) {
  const files = unzip(archive)
  const shared = found(files.get('xl/sharedStrings.xml') ?? '', /<si>(.*?)<\/si>/gs).map(textIn)
  const sheets = found(files.get('xl/workbook.xml') ?? '', /<sheet name="([^"]*)"/g).map((name, index) => {
    const xml = files.get(`xl/worksheets/sheet${index + 1}.xml`) ?? ''
    const [first = new Map(), ...rows] = found(xml, /<row\b[^>]*>(.*?)<\/row>/gs).map((row) => readRow(row, shared))
    const headings = Array.from(first.values(), String)
    const headingOf = new Map(headings.map((heading, column) => [columnName(column), heading]))
    const records = rows.map((row): Record<string, unknown> =>
      Object.fromEntries([...row].map(([column, value]) => [headingOf.get(column) ?? column, value])),
    )
    return [unescape(name), { headings, records, isRightToLeft: /rightToLeft="(1|true)"/.test(xml) }] as const
  })
  return Object.fromEntries(sheets)
}
