import { atInstant, type MomentType } from '../../core/runtime.ts'
import { canHoldMoment, type Cell } from '../../spreadsheet/xlsx/cell.ts'

const STORED: Record<MomentType, RegExp> = {
  date: /^\d{4}-\d\d-\d\d$/,
  time: /^\d\d:\d\d:\d\d(\.\d{1,3})?$/,
  datetime: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,3})?(Z|[+-]\d\d:\d\d)$/,
}

function wallOf(text: string, type: MomentType, zone: string): number {
  const instant = Date.parse(type === 'time' ? `1970-01-01T${text}Z` : text)
  return type === 'datetime' && !Number.isNaN(instant) ? atInstant(instant, zone).wall : instant
}

/** An answer in one cell. A date or time that a spreadsheet could not hold exactly stays text. */
export function answerCell(value: unknown, type: MomentType | undefined, zone: string): Cell {
  if (typeof value === 'number' || typeof value === 'boolean') return value
  if (typeof value !== 'string') return JSON.stringify(value)
  if (!type || !STORED[type].test(value)) return value
  const moment = { type, wall: wallOf(value, type, zone) }
  return canHoldMoment(moment) ? moment : value
}
