// How a text goes into a cell, and is known again when it comes back.
import { isAlteredBySpreadsheets } from '../../spreadsheet/altered-text.ts'

// A spreadsheet starts a formula at = + - @, also in their full-width forms and after blanks. One that expects
// semicolons ignores our quotes, and starts a cell after each semicolon and line break.
const FORMULA_AT_START = /^[\s\p{Cc}"]*[=+\-@＝＋－＠]/u
const FORMULA_INSIDE = /([;\r\n][ \t"]*)(?='*[=+\-@＝＋－＠])/g
const GUARD_INSIDE = /([;\r\n][ \t"]*)'(?='*[=+\-@＝＋－＠])/g

/** Even a date or a time that a spreadsheet shows as it was is saved in another way. */
const DATE_OR_TIME = /^\d+[-:][\d:-]+$/

/** Leading apostrophes do not count, so that a text's own are told from the one that is added. */
function needsGuard(text: string): boolean {
  const bare = text.replace(/^'+/, '')
  return FORMULA_AT_START.test(bare) || DATE_OR_TIME.test(bare) || isAlteredBySpreadsheets(bare)
}

/** For CSV, whose cells have no type: an apostrophe wherever a spreadsheet would run or alter the text. */
export const guarded = (text: string) => (needsGuard(text) ? "'" : '') + text.replace(FORMULA_INSIDE, "$1'")

export function unguarded(cell: string): string {
  const text = cell.replace(GUARD_INSIDE, '$1')
  return text.startsWith("'") && needsGuard(text) ? text.slice(1) : text
}

/** Without what a spreadsheet adds unasked, or a translator cannot see. */
export const tidied = (text: string) =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|\ufeff/gu, '')
    .trim()

/** The same for two texts that differ only as a trip through a spreadsheet makes them. */
export const comparable = (text = '') =>
  tidied(text)
    .replace(/[^\S\n]/g, ' ')
    .normalize('NFC')
