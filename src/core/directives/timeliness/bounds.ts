import { UTCDateMini } from '@date-fns/utc/date/mini'
import { addDays } from 'date-fns/addDays'
import { addMonths } from 'date-fns/addMonths'
import { isRecord, member } from '../../json.ts'
import { atInstant, MINUTE, rank, timeOfDay, type Moment, type PeriodType } from '../../dates/moment.ts'
import { readAnyMoment } from '../../dates/read-moment.ts'
import type { Shorthand, Shorthands } from '../../form.ts'

export interface BoundScope {
  type: PeriodType
  zone: string
  now: Date
  answers: unknown
  shorthands?: Shorthands
  /** The stored spelling of another answer, where it is there and valid. */
  field(selector: string): string | undefined
}

const UNITS: Record<string, ['months' | 'days' | 'ms', number]> = {
  year: ['months', 12],
  month: ['months', 1],
  week: ['days', 7],
  day: ['days', 1],
  hour: ['ms', 60 * MINUTE],
  minute: ['ms', MINUTE],
  second: ['ms', 1000],
}
const STEP = /([+-]?)\s*(\d{1,6})\s*(year|month|week|day|hour|minute|second)s?\s*/giy

/** Applies an offset such as `+ 1 month - 2 days`. Days and months move the calendar, the rest the clock. */
function shift(start: Moment, offset: string, zone: string): Moment | undefined {
  const steps = [...offset.trim().matchAll(STEP)]
  if (steps.map(([text]) => text).join('') !== offset.trim()) return undefined
  let moment = start
  for (const [, sign, count, name = ''] of steps) {
    const [unit, size] = UNITS[name.toLowerCase()] ?? ['ms', 0]
    const amount = (sign === '-' ? -1 : 1) * Number(count) * size
    if (unit !== 'ms')
      moment = { wall: (unit === 'days' ? addDays : addMonths)(new UTCDateMini(moment.wall), amount).getTime() }
    else
      moment = moment.instant === undefined ? { wall: moment.wall + amount } : atInstant(moment.instant + amount, zone)
    if (!(Math.abs(moment.wall) < 4e14)) return undefined
  }
  return moment
}

/** A month, such as `2027-03`, stands for its first day. */
export function readBound(text: string, { type, zone }: BoundScope): Moment | undefined {
  if (type !== 'month') return readAnyMoment(text, type, zone)
  return readAnyMoment(/^\s*\d{4}-\d\d?\s*$/.test(text) ? `${text.trim()}-01` : text, 'date', zone)
}

/** A number by which moments compare as the question's type. Months that follow each other are 1 apart. */
export function rankIn(moment: Moment, { type, zone }: BoundScope): number {
  if (type !== 'month') return rank(moment, type, zone)
  const date = new Date(moment.wall)
  return date.getUTCFullYear() * 12 + date.getUTCMonth()
}

function shorthand(name: string, scope: BoundScope): Moment | 'skip' | undefined {
  const custom = member(scope.shorthands, name) as Shorthand | undefined
  if (custom) {
    const result = custom(scope.now, scope.answers)
    if (result instanceof Date)
      return Number.isNaN(result.getTime()) ? undefined : atInstant(result.getTime(), scope.zone)
    return result ? readBound(result, scope) : 'skip'
  }
  if (!/^(now|today)$/i.test(name)) return undefined
  const now = atInstant(scope.now.getTime(), scope.zone)
  return /^now$/i.test(name) ? now : { wall: now.wall - timeOfDay(now.wall) }
}

/** The moment that a bound stands for, `skip` when it rests on an answer that is not there, or `unreadable`. */
export function resolveBound(bound: unknown, scope: BoundScope): Moment | 'skip' | 'unreadable' {
  const moved = (start: Moment | 'skip' | undefined, offset: unknown) => {
    if (!start || (start !== 'skip' && Number.isNaN(start.wall)) || typeof offset !== 'string') return 'unreadable'
    const moment = shift(start === 'skip' ? { wall: 0 } : start, offset, scope.zone)
    return !moment ? 'unreadable' : start === 'skip' ? start : moment
  }
  if (isRecord(bound) && typeof bound.field === 'string') {
    return moved(readBound(scope.field(bound.field) ?? '', scope) ?? 'skip', bound.offset ?? '')
  }
  if (typeof bound !== 'string') return 'unreadable'
  const [, name, offset] = /^\s*([a-z_][\w.]*(?:-[a-z]\w*)*)\s*([+-].*)?$/i.exec(bound) ?? []
  if (!name) return readBound(bound, scope) ?? 'unreadable'
  try {
    return moved(shorthand(name, scope), offset ?? '')
  } catch {
    return 'unreadable'
  }
}
