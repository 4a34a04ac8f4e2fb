import { resolveBound, type BoundScope } from '../dates/bounds.ts'
import { DEFAULT_ZONE, isTimeZone, type MomentType } from '../dates/moment.ts'
import { formatPattern } from '../dates/spellings.ts'
import { writtenBounds } from '../dates/timeliness.ts'
import { isRecord, listOf, member, type JsonObject } from '../json.ts'
import { childPointer } from '../pointer.ts'
import { checkRange, type Bound } from './date-ranges.ts'
import { asValue, didYouMean, type Nearest } from './nearest.ts'
import type { Slot } from './outline.ts'
import { error, quote, warning, type Problem } from './problem.ts'
import { usesOf, type Subject } from './subject.ts'

const BY_FORMAT: Record<string, MomentType> = { date: 'date', time: 'time', 'date-time': 'datetime' }
const EXAMPLES = {
  date: '"2027-01-31", "today" or "today - 18 years"',
  time: '"09:00", "9:00am" or "now + 2 hours"',
  datetime: '"2027-01-31 09:00", "now" or "now + 2 hours"',
}

const typeByFormat = (slot: Slot) =>
  slot.rules.map((rule) => member(BY_FORMAT, String(rule.assertions.format)) as MomentType | undefined).find(Boolean)

export function momentTypeOf(slot: Slot): MomentType | undefined {
  const stated = slot.rules.map((rule) => member(rule.directives.__timeliness, 'type'))
  return typeByFormat(slot) ?? Object.values(BY_FORMAT).find((type) => stated.includes(type))
}

/** The bounds of a `__timeliness` that have a usable shape, each with the place where it is written. */
export function boundsOf(options: JsonObject, at: string): Bound[] {
  return writtenBounds(options).flatMap(({ code, option, bound }) => {
    const ends = Array.isArray(options.between) ? [0, 1] : ['from', 'to']
    const keys = option === 'between' ? [option, ends[code === 'on_or_after' ? 0 : 1] ?? 0] : [option]
    const isUsable = typeof bound === 'string' ? bound.trim() !== '' : typeof member(bound, 'field') === 'string'
    return isUsable ? [{ code, option, written: bound, pointer: childPointer(at, ...keys) }] : []
  })
}

export function* checkDates({ root, slots, options, nearest }: Subject): Iterable<Problem> {
  const zones = usesOf([root], '__timeZone')
  for (const { value, pointer } of zones) {
    if (typeof value !== 'string' || value.trim() === '' || isTimeZone(value)) continue
    const meant = /erbil|arbil|hawler|baghdad|sulaym|duhok/i.test(value)
      ? DEFAULT_ZONE
      : nearest(value, Intl.supportedValuesOf('timeZone'))
    const advice = didYouMean(meant, `Use an IANA name such as "${DEFAULT_ZONE}".`)
    yield error(pointer, 'bad_time_zone', `${quote(value)} is not a time zone. ${advice}`, asValue(meant))
  }
  const zone = [...zones.map((use) => use.value), options.timeZone].find(isTimeZone) ?? DEFAULT_ZONE
  // A host's shorthands need real answers, so here they are only known by name.
  const shorthands = Object.fromEntries(Object.keys(options.shorthands ?? {}).map((name) => [name, () => undefined]))
  const now = options.now ?? new Date()

  for (const { slot, value, pointer } of usesOf(slots, '__timeliness')) {
    if (!isRecord(value) || !slot.types.has('string')) continue
    const type = momentTypeOf(slot)
    if (!type) {
      if (value.type !== undefined) continue
      yield error(
        pointer,
        'wrong_type',
        '"__timeliness" needs a date or a time. Add "format": "date", "time" or "date-time" to the question.',
      )
      continue
    }
    if (Object.values(BY_FORMAT).includes(value.type as MomentType) && value.type !== type) {
      yield warning(
        childPointer(pointer, 'type'),
        'ignored_option',
        `The question's "format" already makes it a ${type}. Remove "type".`,
      )
    }
    const scope: BoundScope = { type, zone, now, answers: {}, shorthands, field: () => undefined }
    const bounds = boundsOf(value, pointer)
    for (const bound of bounds)
      if (resolveBound(bound.written, scope) === 'unreadable') yield* unreadable(bound, scope, nearest)
    yield* checkRange(bounds, scope)
    yield* checkFormat(value.format, type, childPointer(pointer, 'format'))
    yield* checkMessages(value, pointer)
  }
}

function* unreadable({ written, pointer }: Bound, scope: BoundScope, nearest: Nearest): Iterable<Problem> {
  const offsetAdvice = 'An offset is a sign, a whole number and a unit from seconds to years, such as "+ 30 days".'
  if (typeof written !== 'string') {
    const offset = member(written, 'offset')
    if (typeof offset === 'string')
      yield error(childPointer(pointer, 'offset'), 'bad_bound', `${quote(offset)} cannot be read. ${offsetAdvice}`)
    return
  }
  const names = ['today', 'now', ...Object.keys(scope.shorthands ?? {})]
  const start = /^\s*([a-z_][\w.]*)/i.exec(written)?.[1] ?? ''
  const name = names.includes(start) ? undefined : nearest(start, names)
  const meant = name === undefined ? undefined : written.replace(start, name)
  const advice = names.includes(start)
    ? offsetAdvice
    : didYouMean(meant, `Write a real one, such as ${EXAMPLES[scope.type]}. Another answer is { "field": "…" }.`)
  yield error(pointer, 'bad_bound', `${quote(written)} cannot be read as a ${scope.type}. ${advice}`, asValue(meant))
}

function* checkFormat(format: unknown, type: MomentType, pointer: string): Iterable<Problem> {
  if (typeof format !== 'string' || format.trim() === '') return
  const source = formatPattern(format)?.source
  const needed = [...(type === 'time' ? [] : ['day', 'month', 'year']), ...(type === 'date' ? [] : ['hour'])]
  const lacking = needed.filter((part) => !source?.includes(`<${part}>`))
  const isMonthForMinutes = type === 'time' && source?.includes('<month>')
  if (lacking.length === 0 && !isMonthForMinutes) return
  const fault = !source
    ? 'has the same part twice'
    : isMonthForMinutes
      ? 'has a month in it'
      : `has no ${lacking.join(' or ')}`
  const advice = 'The tokens are in small letters: dd, mm, yyyy, hh, nn (minutes), ss and ampm.'
  yield error(pointer, 'bad_date_format', `${quote(format)} ${fault}. ${advice}`)
}

function* checkMessages(options: JsonObject, at: string): Iterable<Problem> {
  for (const [option, message] of Object.entries(options).filter(([key]) => key.endsWith('_message'))) {
    const texts = listOf(isRecord(message) ? Object.values(message) : [message]).join(' ')
    const stray = /%\{(?!restriction\})\w*\}|(?<!%)\{\{?restriction\}/.exec(texts)?.[0]
    if (stray === undefined) continue
    yield warning(
      childPointer(at, option),
      'unknown_placeholder',
      `${quote(stray)} would be shown as it is. The bound is written %{restriction}.`,
    )
  }
}
