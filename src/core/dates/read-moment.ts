import { isRecord } from '../json.ts'
import { atInstant, instantOf, MINUTE, type Moment, type MomentType } from './moment.ts'
import { monthNamed } from './month-names.ts'
import { AFTERNOON, MORNING, parseDateParts, normalizeDateText, type DateParts } from './spellings.ts'

export const BOXES = ['day', 'month', 'year', 'time'] as const

/** A date as typed into its separate boxes. */
export type Boxes = Partial<Record<(typeof BOXES)[number], string>>

export type MomentError = 'unreal' | 'time' | 'shortYear' | `missing_${keyof Boxes}`
export type MomentReading = { moment: Moment; stored: string } | { error: MomentError }

export function isBoxes(typed: unknown): typed is Boxes {
  const isBox = ([key, text]: [string, unknown]) => BOXES.includes(key as never) && typeof text === 'string'
  return isRecord(typed) && Object.entries(typed).every(isBox)
}

/** Reads text, or boxes, as a real date or time.  */
export function readMoment(typed: unknown, type: MomentType, zone: string, format?: string): MomentReading {
  const spelt =
    typeof typed === 'string'
      ? parseDateParts(typed, type, format)
      : type !== 'time' && isBoxes(typed)
        ? spellBoxes(typed, type, format)
        : undefined
  if (typeof spelt !== 'object') return { error: spelt ?? (type === 'time' ? 'time' : 'unreal') }

  const day = type === 'time' ? 0 : readDay(spelt)
  if (typeof day !== 'number') return { error: day }
  if (type === 'date') return { moment: { wall: day }, stored: isoDate(day) }

  const time = readTime(spelt)
  const offset = readOffset(spelt.offset)
  if (time === undefined || Number.isNaN(offset)) return { error: 'time' }
  if (type === 'time') {
    // A time of day has no date to look an offset up for, so a recent one stands in.
    const wall = offset === undefined ? time : atInstant(Date.UTC(2026, 0, 15) + time - offset, zone).wall
    return { moment: { wall }, stored: iso(wall).slice(11, 19) }
  }
  const instant = offset === undefined ? instantOf({ wall: day + time }, zone) : day + time - offset
  const shown = offset ?? atInstant(instant, zone).wall - instant
  const fraction = spelt.fraction ? `.${spelt.fraction}` : ''
  const suffix = /^(z|utc)$/i.test(spelt.offset ?? '')
    ? 'Z'
    : (shown < 0 ? '-' : '+') + iso(Math.abs(shown)).slice(11, 16)
  return {
    moment: atInstant(instant + Number(`0${fraction}`) * 1000, zone),
    stored: iso(instant + shown).slice(0, 19) + fraction + suffix,
  }
}

const iso = (wall: number) => new Date(wall).toISOString()
const twoDigits = (part: number) => String(part).padStart(2, '0')

/** For a year of four digits. It is several times as quick as `iso`, and most moments are dates. */
function isoDate(wall: number): string {
  const date = new Date(wall)
  return `${date.getUTCFullYear()}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`
}

/** A whole date in one box, with the others empty, is read as that date. */
function spellBoxes(boxes: Boxes, type: 'date' | 'datetime', format?: string): DateParts | MomentError {
  const [day = '', month = '', year = '', time = ''] = BOXES.map((box) => normalizeDateText(boxes[box] ?? ''))
  const [first = '', ...others] = [day, month, year].filter(Boolean)
  const pasted = others.length === 0 ? parseDateParts(first, 'date', format) : undefined
  const date = pasted ?? { day, month, year }
  const missing = (['day', 'month', 'year'] as const).find((box) => !date[box])
  if (missing) return `missing_${missing}`
  if (type === 'date') return date
  return time ? { ...date, ...(parseDateParts(time, 'time') ?? { hour: '' }) } : 'missing_time'
}

function readDay({ year = '', month = '', day = '' }: DateParts): number | MomentError {
  const monthNumber = /^\d\d?$/.test(month) ? Number(month) : (monthNamed(month) ?? monthNamed(month.replace(/ی$/, '')))
  if (!monthNumber || !/^\d\d?$/.test(day) || !/^\d{1,4}$/.test(year)) return 'unreal'
  if (Number(year) < 1000) return 'shortYear'
  const date = new Date(Date.UTC(Number(year), monthNumber - 1, Number(day)))
  return date.getUTCMonth() === monthNumber - 1 && date.getUTCDate() === Number(day) ? date.getTime() : 'unreal'
}

function readTime({ hour = '', minute, second = '0', half }: DateParts): number | undefined {
  // A bare "9" could be morning or evening.
  if (!hour || (minute === undefined && !half)) return undefined
  let hours = Number(hour)
  if (half && MORNING.test(half)) hours = hours >= 1 && hours <= 12 ? hours % 12 : NaN
  else if (half) hours = AFTERNOON.test(half) && hours >= 1 ? (hours < 12 ? hours + 12 : hours) : NaN
  const [minutes, seconds] = [Number(minute ?? 0), Number(second)]
  return hours < 24 && minutes < 60 && seconds < 60 ? (hours * 60 + minutes) * MINUTE + seconds * 1000 : undefined
}

function readOffset(text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  const [, sign, hours = '0', minutes = '0'] = /^([+-])(\d\d):?(\d\d)?$/.exec(text) ?? []
  if (Number(hours) > 23 || Number(minutes) > 59) return NaN
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE
}

/** Text that may be a date, a time or both, as a bound can be. */
export function readAnyMoment(text: string, type: MomentType, zone: string): Moment | undefined {
  const types: MomentType[] = type === 'time' ? ['time', 'datetime'] : ['date', 'datetime']
  return types.map((as) => readMoment(text, as, zone)).find((reading) => 'moment' in reading)?.moment
}
