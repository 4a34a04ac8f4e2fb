import { isAlteredBySpreadsheets } from '../../spreadsheet/altered-text.ts'
import { MAX_CELL_LENGTH, splitText } from '../../spreadsheet/split-text.ts'
import { fitsSpreadsheet } from '../../spreadsheet/spreadsheet-number.ts'

// A spreadsheet starts a formula at = + - @, also in their full-width forms and after blanks.
const FORMULA_AT_START = /^(?=[\t\r]|[\s\p{Cc}"]*[=+\-@＝＋－＠])/u

// One that expects the other delimiter ignores our quotes, and starts a cell after that delimiter or a line break.
const FORMULA_INSIDE = { ',': /([;\r\n][ \t"]*)(?=[=+\-@＝＋－＠])/g, ';': /([,\r\n][ \t"]*)(?=[=+\-@＝＋－＠])/g }

/** Fits a cell even with an apostrophe added for every two characters. */
const PIECE_LENGTH = 20_000

export interface CsvDialect {
  delimiter: keyof typeof FORMULA_INSIDE
  decimal: '.' | ','
}

const asText = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value))

function numberCell(number: number, { decimal }: CsvDialect): string {
  if (!fitsSpreadsheet(number)) return `'${number}`
  // Where the other decimal sign is in use, 1.125 would be read as 1125 and nobody would know. 1.1250 stays text there.
  const digits = String(number).replace(/^-?\d+\.\d{3}$/, '$&0')
  return digits.replace('.', decimal)
}

/** An answer as a cell. An apostrophe is put wherever a spreadsheet would otherwise run or alter text. */
export function csvCell(value: unknown, dialect: CsvDialect): string {
  if (value === undefined || value === null) return ''
  if (typeof value === 'number') return numberCell(value, dialect)
  if (typeof value === 'boolean') return String(value)
  const text = asText(value).replaceAll('\0', '')
  const guarded = text.replace(FORMULA_INSIDE[dialect.delimiter], "$1'")
  return FORMULA_AT_START.test(text) || isAlteredBySpreadsheets(text) ? `'${guarded}` : guarded
}

export const mayNeedSeveralCells = (text: string) => text.length > PIECE_LENGTH

/** One cell, or as many as it takes for Excel to cut nothing. */
export function csvCells(value: unknown, dialect: CsvDialect): string[] {
  const whole = csvCell(value, dialect)
  if (whole.length <= MAX_CELL_LENGTH) return [whole]
  return splitText(asText(value), PIECE_LENGTH).map((piece) => csvCell(piece, dialect))
}
