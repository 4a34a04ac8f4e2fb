// What is worked out from a whole list is remembered, so that a thousand rows which each ask for it cost no more than one.
import Fraction from 'fraction.js'
import { DAY } from '../dates/moment.ts'
import { memoised } from '../memoised.ts'
import { latinDigits } from '../text/clean-text.ts'
import { fromNumber, ResultTooLong, roundToPlaces, toNumber, withinDigits } from './numbers.ts'
import { EXPRESSION_LIMITS } from './syntax.ts'
import { compare, dayOf, isNumber, isSingle, keyOf, writeDay } from './values.ts'
import type { Calendar, List, Single, Value } from './values.ts'

type Implementation = (args: Value[], calendar: Calendar) => Value

const asList = (value: Value): List => (Array.isArray(value) ? value : value === undefined ? [] : [value])

function add(numbers: Value[]): Fraction | undefined {
  if (!numbers.every(isNumber)) return undefined
  return numbers.reduce((total, number) => withinDigits(total.add(number)), new Fraction(0n))
}

const sumOf = memoised<List, Value>(add)

/** `min` for a direction of -1, and `max` for 1. */
function extreme(direction: number): Implementation {
  const among = (list: List, zone: string) =>
    list.reduce<Single | undefined>(
      (best, entry) => (best === undefined || direction * (compare(entry, best, zone) ?? 0) > 0 ? entry : best),
      undefined,
    )
  const known = new WeakMap<List, Value>()
  const ofList = (list: List, zone: string) => {
    if (!known.has(list)) known.set(list, among(list, zone))
    return known.get(list)
  }
  return (args, { zone }) => among(args.map((arg) => ofList(asList(arg), zone)).filter(isSingle), zone)
}

const byKey = memoised((list: List) => new Map(list.map((entry) => [keyOf(entry), entry])))

const distinct = memoised((list: List): List => {
  const entries = [...byKey(list).values()]
  return Object.assign(entries, { wasUnique: entries.length === list.length })
})

const textsOf = memoised((list: List) =>
  list.flatMap((entry) => {
    if (isNumber(entry)) return String(toNumber(entry, true))
    return typeof entry === 'object' || entry === '' ? [] : String(entry)
  }),
)

const joinedBy = memoised<List, Map<string, string>>(() => new Map())

function joinWithinLimit(texts: string[], separator: string): string {
  const length = texts.reduce((total, text) => total + text.length + separator.length, -separator.length)
  if (length > EXPRESSION_LIMITS.text) throw new ResultTooLong()
  return texts.join(separator)
}

function join([separator, ...args]: Value[]): Value {
  if (typeof separator !== 'string') return undefined
  const parts = args.map(asList).map((list) => {
    const text = joinedBy(list).get(separator) ?? joinWithinLimit(textsOf(list), separator)
    joinedBy(list).set(separator, text)
    return text
  })
  return joinWithinLimit(parts.filter(Boolean), separator) || undefined
}

/** Someone born on 29 February is a year older on 1 March, in a year without that day. */
function age([born, ...rest]: Value[], { zone, today }: Calendar): Value {
  const [from, to] = [dayOf(born, zone), dayOf(rest.length > 0 ? rest[0] : today, zone)]
  if (from === undefined || to === undefined) return undefined
  const asDigits = (day: number) => Number(writeDay(day * DAY).replaceAll('-', ''))
  const years = Math.floor((asDigits(to) - asDigits(from)) / 10_000)
  return Number.isNaN(years) ? undefined : fromNumber(years)
}

/** The digits of a number such as a card's, in any script. Whatever stands between them is passed over. */
function digitsOf(value: Value): number[] | undefined {
  const text = isNumber(value) && value.d === 1n ? String(value.n) : value
  if (typeof text !== 'string' || text.length > EXPRESSION_LIMITS.length) return undefined
  return (latinDigits(text).match(/\d/g) ?? []).map(Number)
}

function luhn([text]: Value[]): Value {
  const terms = digitsOf(text)
    ?.reverse()
    .map((digit, index) => (index % 2 === 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0)))
  return terms && terms.length > 0 && terms.reduce((total, term) => total + term) % 10 === 0
}

function weighted([text, weights]: Value[]): Value {
  const digits = digitsOf(text)
  if (!digits || !Array.isArray(weights)) return undefined
  return add(weights.slice(0, digits.length).map((weight, index) => isNumber(weight) && weight.mul(digits[index] ?? 0)))
}

export const FUNCTIONS = {
  sum: (args) => add(args.map((arg) => sumOf(asList(arg)))),
  count: (args) => fromNumber(args.reduce((total: number, arg) => total + asList(arg).length, 0)),
  min: extreme(-1),
  max: extreme(1),
  abs: ([number]) => (isNumber(number) ? number.abs() : undefined),
  round([number, ...rest]) {
    const places = rest.length > 0 ? rest[0] : fromNumber(0)
    return isNumber(number) && isNumber(places) && places.d === 1n ? roundToPlaces(number, places.valueOf()) : undefined
  },
  includes: ([list, entry]) =>
    list !== undefined && isSingle(entry) ? byKey(asList(list)).has(keyOf(entry)) : undefined,
  unique: ([list]) => distinct(asList(list)),
  join,
  today: (_, { today }) => today,
  age,
  days([from, to], { zone }) {
    const [first, last] = [dayOf(from, zone), dayOf(to, zone)]
    return first === undefined || last === undefined ? undefined : fromNumber(last - first)
  },
  luhn,
  weighted,
} satisfies Record<string, Implementation>

export type FunctionName = keyof typeof FUNCTIONS

export const isFunctionName = (name: string): name is FunctionName => Object.hasOwn(FUNCTIONS, name)
