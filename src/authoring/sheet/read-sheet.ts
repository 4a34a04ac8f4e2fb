import { cleanText, damageIn, languageMeant, ListError, readTable, type Language } from '../../core/tooling.ts'
import type { Translate } from '../../locales/keys.ts'
import { unguarded } from './cell-text.ts'
import { readStamp, type Stamp } from './stamp.ts'

export interface SheetRow {
  /** From 1, as a spreadsheet counts. */
  number: number
  key: string
  stamp: Stamp | undefined
  /** Only the languages that have a column. */
  cells: Map<Language, string>
}

/** A file of which nothing is imported. The `message`, if there is one, is in English. */
export class SheetError extends Error {
  readonly reason: 'unreadable' | 'noHeader' | 'repeatedColumn' | 'lostLetters'
  readonly heading: string

  constructor(reason: SheetError['reason'], { detail = '', heading = '' } = {}) {
    super(detail)
    this.reason = reason
    this.heading = heading
  }

  explain(t: Translate): string {
    return t(`studioSheet:refused.${this.reason}`, {
      key: '"key"',
      heading: `"${this.heading}"`,
      formats: 'xlsx / "CSV UTF-8"',
    })
  }
}

/** `ckb (سۆرانی)`, `ckb` and `Sorani` head the same column. Any other column is the translator's own. */
function columnOf(heading: string): Language | 'key' | 'stamp' | undefined {
  const name = cleanText(heading)
    .normalize('NFKC')
    .replace(/\s*\([^,;|\t]*\)$/, '')
    .toLowerCase()
  return name === 'key' || name === 'stamp' ? name : /^[\w-]+$/.test(name) ? languageMeant(name) : undefined
}

const isLanguageColumn = (column: ReturnType<typeof columnOf>): column is Language =>
  column !== undefined && column !== 'key' && column !== 'stamp'

function isHeader(cells: string[]): boolean {
  const columns = cells.map(columnOf)
  return columns.includes('key') && columns.some(isLanguageColumn)
}

/** The rows of a sheet of texts, in CSV or xlsx. Throws a `SheetError`. */
export function readSheet(bytes: Uint8Array): SheetRow[] {
  const table = tableIn(bytes)
  const headerIndex = table.findIndex(isHeader)
  const header = table[headerIndex]
  if (!header) throw new SheetError('noHeader')
  const columns = header.map(columnOf)
  const repeated = columns.find((column, index) => column && columns.indexOf(column) < index)
  if (repeated) throw new SheetError('repeatedColumn', { heading: repeated })
  // The languages' own names show whether the letters came through.
  if (header.some((heading, index) => columns[index] && damageIn(heading))) throw new SheetError('lostLetters')

  return table.flatMap((cells, index) => {
    if (index <= headerIndex || isHeader(cells)) return []
    const cell = (column: string) => cells[columns.findIndex((other) => other === column)] ?? ''
    const texts = new Map(columns.filter(isLanguageColumn).map((language) => [language, cell(language)]))
    const key = unguarded(cell('key'))
    if (![key, ...texts.values()].some(cleanText)) return []
    return { number: index + 1, key, stamp: readStamp(cleanText(cell('stamp'))), cells: texts }
  })
}

function tableIn(bytes: Uint8Array): string[][] {
  try {
    return readTable(bytes, isHeader)
  } catch (error) {
    throw error instanceof ListError ? new SheetError('unreadable', { detail: error.message }) : error
  }
}
