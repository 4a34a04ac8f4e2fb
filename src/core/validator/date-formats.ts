import type { MomentType } from '../dates/moment.ts'
import { readMoment } from '../dates/read-moment.ts'

/** RFC 3339's full date. */
function isDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false
  const year = Number(text.slice(0, 4))
  const month = Number(text.slice(5, 7))
  const day = Number(text.slice(8))
  // The calendar repeats after 400 years, and `Date` would take the year 4 for 1904.
  const date = new Date(Date.UTC(2000 + (year % 400), month - 1, day))
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
}

const isReal = (type: MomentType) => (text: string) => 'stored' in readMoment(text, type, 'UTC')

/**
 * The formats that every page has, since most forms ask for a date. With a `real-` one, a `pattern` says how a date or
 * time is spelt, and its format only that it is a real one.
 */
export const DATE_FORMATS = {
  date: { validate: isDate },
  'real-date': isReal('date'),
  'real-time': isReal('time'),
  'real-date-time': isReal('datetime'),
}
