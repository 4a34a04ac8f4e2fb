// A spreadsheet starts a formula at = + - @, also in their full-width forms and after blanks.
const FORMULA_AT_START = /^(?=[\t\r]|[\s\p{Cc}"]*[=+\-@＝＋－＠])/u

// One that expects the other delimiter ignores our quotes, and starts a cell after that delimiter or a line break.
const FORMULA_INSIDE = { ',': /([;\r\n][ \t"]*)(?=[=+\-@＝＋－＠])/g, ';': /([,\r\n][ \t"]*)(?=[=+\-@＝＋－＠])/g }

export type Delimiter = keyof typeof FORMULA_INSIDE

/** Text that a spreadsheet would read as a number, and then show without its leading zeros or last digits. */
const SPOILT_AS_A_NUMBER = /^(0\d[\d,.]*|\d{12,}|[\d.]+e[+-]?\d+)$/i

/** An answer as a cell. An apostrophe is put wherever a spreadsheet would otherwise run or alter text. */
export function csvCell(value: unknown, delimiter: Delimiter): string {
  if (value === undefined || value === null) return ''
  if (typeof value === 'number' || typeof value === 'boolean') return String(value)
  const text = typeof value === 'string' ? value : JSON.stringify(value)
  if (SPOILT_AS_A_NUMBER.test(text)) return `'${text}`
  return text.replaceAll('\0', '').replace(FORMULA_INSIDE[delimiter], "$1'").replace(FORMULA_AT_START, "'")
}
