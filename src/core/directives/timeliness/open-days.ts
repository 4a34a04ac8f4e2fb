import { DAY, timeOfDay, type Moment } from '../../dates/moment.ts'
import { readMoment } from '../../dates/read-moment.ts'
import { writeMoment } from '../../dates/write-moment.ts'
import { listOf, type JsonObject } from '../../json.ts'
import { memoised } from '../../memoised.ts'
import type { MessageContext } from '../../messages.ts'
import type { AnswerIssue } from '../meaning.ts'
import type { Restriction } from './restrictions.ts'

/** As `Date` numbers them. */
export const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'] as const
type Weekday = (typeof WEEKDAYS)[number]

/** What `weekdays` and `except` allow. */
export interface OpenDays {
  weekdays: Weekday[]
  /** The start of each excepted day, as a `Moment`'s `wall`. */
  except: number[]
}

const MAX_HINTED_DAYS = 5

const dayOf = ({ wall }: Moment) => wall - timeOfDay(wall)
const weekdayOf = (wall: number) => WEEKDAYS[new Date(wall).getUTCDay()] ?? 'sun'

export function readDay(written: unknown): number | undefined {
  const reading = typeof written === 'string' ? readMoment(written, 'date', 'UTC') : undefined
  return reading && 'moment' in reading ? reading.moment.wall : undefined
}

export const hasDayOptions = ({ weekdays, except }: JsonObject) => weekdays !== undefined || except !== undefined

export const openDaysOf = memoised(({ weekdays = WEEKDAYS, except = [] }: JsonObject): OpenDays | 'unreadable' => {
  const named = listOf(weekdays)
  const open = WEEKDAYS.filter((day) => named.includes(day))
  const days = listOf(except).map(readDay)
  const isReadable = open.length > 0 && open.length === new Set(named).size && Array.isArray(except)
  return isReadable && days.every((day) => day !== undefined) ? { weekdays: open, except: days } : 'unreadable'
})

export function closedDayIssue(moment: Moment, { weekdays, except }: OpenDays): AnswerIssue | undefined {
  const [weekday, restriction] = [weekdayOf(moment.wall), { moment, type: 'date' as const }]
  if (!weekdays.includes(weekday)) return { code: 'weekdays', key: `inputs:closed.${weekday}`, restriction }
  return except.includes(dayOf(moment)) ? { code: 'except', key: 'inputs:except', restriction } : undefined
}

/** The first and the last day that the bounds may allow. */
export function dayRange(restrictions: Restriction[], isWholeDays: boolean): [number, number] {
  let [first, last] = [-Infinity, Infinity]
  for (const { code, bound } of restrictions) {
    if (bound === 'unreadable') continue
    const margin = isWholeDays && (code === 'after' || code === 'before') ? DAY : 0
    if (!code.endsWith('before')) first = Math.max(first, dayOf(bound) + margin)
    if (!code.endsWith('after')) last = Math.min(last, dayOf(bound) - margin)
  }
  return [first, last]
}

/** What all of them allow, with only those excepted days that a citizen could otherwise choose. */
export function combineOpenDays(all: OpenDays[], [first, last]: [number, number]): OpenDays {
  const weekdays = WEEKDAYS.filter((day) => all.every((open) => open.weekdays.includes(day)))
  const except = [...new Set(all.flatMap((open) => open.except))]
    .filter((day) => day >= first && day <= last && weekdays.includes(weekdayOf(day)))
    .sort((a, b) => a - b)
  return { weekdays, except }
}

function weekdaysHint(weekdays: Weekday[], { t }: MessageContext): string {
  if (weekdays.length === 0 || weekdays.length === WEEKDAYS.length) return ''
  const name = (day: Weekday) => t(`inputs:day.${day}`)
  // A run of days may go over the end of the list, as Saturday to Wednesday does.
  const endsRun = (step: number) => (day: Weekday) =>
    !weekdays.some((other) => other === WEEKDAYS[(WEEKDAYS.indexOf(day) + step + 7) % 7])
  const [[from, ...otherRuns], to] = [weekdays.filter(endsRun(-1)), weekdays.find(endsRun(1))]
  return from && to && otherRuns.length === 0 && weekdays.length > 2
    ? t('inputs:hint.weekdayRange', { from: name(from), to: name(to) })
    : t('inputs:hint.weekdays', { days: weekdays.map(name).join(t('separator')) })
}

export function openDaysHint({ weekdays, except }: OpenDays, messageContext: MessageContext): string {
  const { t, language } = messageContext
  const days = except
    .slice(0, MAX_HINTED_DAYS)
    .map((wall) => writeMoment({ wall }, 'date', language))
    .join(t('separator'))
  const key = except.length > MAX_HINTED_DAYS ? 'inputs:hint.exceptSome' : 'inputs:hint.except'
  return `${weekdaysHint(weekdays, messageContext)} ${days && t(key, { days })}`.trim()
}
