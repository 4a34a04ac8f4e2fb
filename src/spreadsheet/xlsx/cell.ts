import { DAY, type MomentType } from '../../core/runtime.ts'
import { fitsSpreadsheet } from '../spreadsheet-number.ts'
import { styleIndex, type Style } from './styles.ts'
import { escapeText } from './xml.ts'

/** `wall` is what the calendar and the clock show, as the milliseconds at which they would show it in UTC. */
export interface MomentCell {
  type: MomentType
  wall: number
}

export type Cell = string | number | boolean | MomentCell

const DAY_ZERO = Date.UTC(1899, 11, 30)
/** Excel has no dates before 1900, and counts a 29 February 1900 that other spreadsheets do not. */
const FIRST_DATE = Date.UTC(1900, 2, 1)
const AFTER_LAST_DATE = Date.UTC(10_000, 0, 1)
/** Excel shows longer text as #### in a cell that is formatted as text. */
const LONGEST_IN_TEXT_FORMAT = 255

export const canHoldMoment = ({ type, wall }: MomentCell) =>
  type === 'time' ? wall >= 0 && wall < DAY : wall >= FIRST_DATE && wall < AFTER_LAST_DATE

/** A, B, … Z, AA, from 0. */
export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
}

export function textXml(address: string, text: string, style: Style): string {
  const content = `<is><t xml:space="preserve">${escapeText(text)}</t></is>`
  return `<c r="${address}" s="${styleIndex(style)}" t="inlineStr">${content}</c>`
}

const numberXml = (address: string, number: number, style: Style) =>
  `<c r="${address}" s="${styleIndex(style)}"><v>${number}</v></c>`

/** No cell is ever a formula, whatever its text. */
export function cellXml(address: string, cell: Cell): string {
  switch (typeof cell) {
    case 'string':
      return textXml(address, cell, cell.length > LONGEST_IN_TEXT_FORMAT ? 'general' : 'text')
    case 'boolean':
      return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`
    case 'number':
      if (!fitsSpreadsheet(cell)) return cellXml(address, String(cell))
      return numberXml(address, cell, Number.isSafeInteger(cell) ? 'integer' : 'general')
    default:
      return numberXml(address, (cell.type === 'time' ? cell.wall : cell.wall - DAY_ZERO) / DAY, cell.type)
  }
}
