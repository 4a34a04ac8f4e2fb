import Fraction from 'fraction.js'
import { atInstant, DAY } from '../dates/moment.ts'
import { canonicalJson, isRecord, type JsonObject } from '../json.ts'
import { fromNumber, ResultTooLong, toNumber } from './numbers.ts'
import { EXPRESSION_LIMITS } from './syntax.ts'

/** Dates and times are text, as RFC 3339 writes them. A group can only be counted and compared. */
export type Single = Fraction | string | boolean | JsonObject

/** The missing entries are left out. */
export type List = Single[] & {
  /** Set by `unique`: whether no entry had been repeated. It lets that list stand as a condition. */
  wasUnique?: boolean
}

/** Undefined is missing. So is the result of an operation on a type that it does not take, which `check` reports. */
export type Value = Single | List | undefined

/** What an expression may know besides the answers. */
export interface Calendar {
  zone: string
  /** As `2027-03-21`. */
  today: string
}

export const isNumber = (value: unknown): value is Fraction => value instanceof Fraction
export const isSingle = (value: Value): value is Single => value !== undefined && !Array.isArray(value)

export function asCondition(value: Value): boolean | undefined {
  return typeof value === 'boolean' ? value : Array.isArray(value) ? value.wasUnique : undefined
}

export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return json.flat(Infinity).map(fromJson).filter(isSingle)
  if (typeof json === 'number') return Number.isFinite(json) ? fromNumber(json) : undefined
  return typeof json === 'string' || typeof json === 'boolean' || isRecord(json) ? json : undefined
}

export function toJson(value: Value, isQuotient: boolean): unknown {
  if (Array.isArray(value)) return value.map((entry) => toJson(entry, isQuotient))
  if (typeof value === 'string' && value.length > EXPRESSION_LIMITS.text) throw new ResultTooLong()
  return isNumber(value) ? toNumber(value, isQuotient) : value
}

const DATE = /^\d{4}-\d\d-\d\d$/
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/
const TIME = /^\d\d:\d\d(:\d\d)?(?=$|Z$|[+-]\d\d:\d\d$)/

export const writeDay = (wall: number) => new Date(wall).toISOString().slice(0, 10)

/** The day of a date, or that of a date-time in the form's zone, counted from 1970. */
export function dayOf(value: Value, zone: string): number | undefined {
  if (typeof value !== 'string' || !(DATE.test(value) || DATE_TIME.test(value))) return undefined
  const instant = Date.parse(value)
  if (Number.isNaN(instant)) return undefined
  if (!DATE.test(value)) return Math.floor(atInstant(instant, zone).wall / DAY)
  // Date.parse takes 30 February for a day in March.
  return writeDay(instant) === value ? instant / DAY : undefined
}

function compareText(a: string, b: string, zone: string): number {
  if (DATE_TIME.test(a) && DATE_TIME.test(b)) return Date.parse(a) - Date.parse(b)
  const days = (dayOf(a, zone) ?? NaN) - (dayOf(b, zone) ?? NaN)
  if (!Number.isNaN(days)) return days
  const [timeA, timeB] = [a, b].map((text) => TIME.exec(text)?.[0].padEnd(8, ':00'))
  const [first, second] = timeA && timeB ? [timeA, timeB] : [a, b]
  return first === second ? 0 : first < second ? -1 : 1
}

/** Below zero if `a` comes first. Undefined where the two have no order. */
export function compare(a: Value, b: Value, zone: string): number | undefined {
  if (isNumber(a) && isNumber(b)) return a.compare(b)
  return typeof a === 'string' && typeof b === 'string' ? compareText(a, b, zone) : undefined
}

/** Equal values have the same key. */
export function keyOf(value: Single): string {
  if (typeof value === 'string') return `'${value}`
  return isNumber(value) ? value.toFraction() : canonicalJson(value)
}
