import { resolveBound, type BoundScope } from './bounds.ts'
import { DEFAULT_ZONE, isTimeZone, type PeriodType, isMoment } from '../../dates/moment.ts'
import { formatPattern } from '../../dates/spellings.ts'
import { writtenBounds } from './restrictions.ts'
import { isRecord, member, stringsOf, type JsonObject } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { checkRange, type Bound } from './lint-ranges.ts'
import { asValue, didYouMean, type Nearest } from '../../lint/nearest.ts'
import { quote, type FixableFinding } from '../../lint/finding.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, lintWarning } from './codes.ts'
import { periodTypeOf } from '../../lint/outline/moment-type.ts'
import { referenceTo } from '../../lint/outline/follow-selector.ts'
import { checkOpenDays } from './lint-days.ts'
import { checkFieldBounds } from './lint-fields.ts'

const EXAMPLES = {
  date: '"2027-01-31", "today" or "today - 18 years"',
  month: '"2027-01", "today" or "today + 6 months"',
  time: '"09:00", "9:00am" or "now + 2 hours"',
  datetime: '"2027-01-31 09:00", "now" or "now + 2 hours"',
}

/** The bounds of a `__timeliness` that have a usable shape, each with the place where it is written. */
function boundsOf(options: JsonObject, at: string): Bound[] {
  return writtenBounds(options).flatMap(({ code, option, bound }) => {
    const ends = Array.isArray(options.between) ? [0, 1] : ['from', 'to']
    const keys = option === 'between' ? [option, ends[code === 'on_or_after' ? 0 : 1] ?? 0] : [option]
    const isUsable = typeof bound === 'string' ? bound.trim() !== '' : typeof member(bound, 'field') === 'string'
    return isUsable ? [{ code, option, written: bound, pointer: childPointer(at, ...keys) }] : []
  })
}

export function* checkTimeliness(context: LintContext): Iterable<FixableFinding> {
  const { root, slots, options, nearest } = context
  const zones = usesOf([root], '__timeZone')
  const zone = [...zones.map((use) => use.value), options.timeZone].find(isTimeZone) ?? DEFAULT_ZONE
  // A host's shorthands need real answers, so here they are only known by name.
  const shorthands = Object.fromEntries(Object.keys(options.shorthands ?? {}).map((name) => [name, () => undefined]))
  const now = options.now ?? new Date()

  for (const { slot, value, pointer } of usesOf(slots, '__timeliness')) {
    if (!isRecord(value) || !slot.types.has('string')) continue
    const type = periodTypeOf(slot)
    if (!type) {
      if (value.type !== undefined) continue
      yield lintError(
        pointer,
        'wrong_type',
        '"__timeliness" needs a date or a time. Add "format": "date", "time" or "date-time" to the question, or "__input": "month".',
      )
      continue
    }
    if (isMoment(value.type) && value.type !== type) {
      yield lintWarning(
        childPointer(pointer, 'type'),
        'ignored_option',
        `The question's "${type === 'month' ? '__input' : 'format'}" already makes it a ${type}. Remove "type".`,
      )
    }
    const scope: BoundScope = { type, zone, now, answers: {}, shorthands, field: () => undefined }
    const bounds = boundsOf(value, pointer)
    for (const bound of bounds)
      if (resolveBound(bound.written, scope) === 'unreadable') yield* unreadable(bound, scope, nearest)
    yield* checkRange(bounds, scope)
    yield* checkOpenDays(value, scope, pointer)
    yield* checkFormat(value.format, type, childPointer(pointer, 'format'))
    yield* checkMessages(value, pointer)
  }

  const references = usesOf(slots, '__timeliness').flatMap(({ slot, value, pointer }) =>
    (isRecord(value) ? boundsOf(value, pointer) : []).flatMap((bound) => {
      const reference = referenceTo(member(bound.written, 'field'), slot, childPointer(bound.pointer, 'field'), root)
      return reference ? [{ ...reference, bound }] : []
    }),
  )
  yield* checkFieldBounds(references)
}

function* unreadable({ written, pointer }: Bound, scope: BoundScope, nearest: Nearest): Iterable<FixableFinding> {
  const offsetAdvice = 'An offset is a sign, a whole number and a unit from seconds to years, such as "+ 30 days".'
  if (typeof written !== 'string') {
    const offset = member(written, 'offset')
    if (typeof offset === 'string')
      yield lintError(childPointer(pointer, 'offset'), 'bad_bound', `${quote(offset)} cannot be read. ${offsetAdvice}`)
    return
  }
  const names = ['today', 'now', ...Object.keys(scope.shorthands ?? {})]
  const start = /^\s*([a-z_][\w.]*)/i.exec(written)?.[1] ?? ''
  const name = names.includes(start) ? undefined : nearest(start, names)
  const meant = name === undefined ? undefined : written.replace(start, name)
  const advice = names.includes(start)
    ? offsetAdvice
    : didYouMean(meant, `Write a real one, such as ${EXAMPLES[scope.type]}. Another answer is { "field": "…" }.`)
  yield lintError(
    pointer,
    'bad_bound',
    `${quote(written)} cannot be read as a ${scope.type}. ${advice}`,
    asValue(meant),
  )
}

function* checkFormat(format: unknown, type: PeriodType, pointer: string): Iterable<FixableFinding> {
  if (typeof format !== 'string' || format.trim() === '') return
  if (type === 'month') {
    yield lintWarning(pointer, 'ignored_option', '"format" has no effect on a month. Remove it.')
    return
  }
  const source = formatPattern(format)?.source
  const needed = [...(type === 'time' ? [] : ['day', 'month', 'year']), ...(type === 'date' ? [] : ['hour'])]
  const lacking = needed.filter((part) => !source?.includes(`<${part}>`))
  const isMonthForMinutes = type === 'time' && source?.includes('<month>')
  if (lacking.length === 0 && !isMonthForMinutes) return
  const reason = !source
    ? 'has the same part twice'
    : isMonthForMinutes
      ? 'has a month in it'
      : `has no ${lacking.join(' or ')}`
  const advice = 'The tokens are in small letters: dd, mm, yyyy, hh, nn (minutes), ss and ampm.'
  yield lintError(pointer, 'bad_date_format', `${quote(format)} ${reason}. ${advice}`)
}

function* checkMessages(options: JsonObject, at: string): Iterable<FixableFinding> {
  for (const [option, message] of Object.entries(options).filter(([key]) => key.endsWith('_message'))) {
    const texts = stringsOf(isRecord(message) ? Object.values(message) : [message]).join(' ')
    const stray = /%\{(?!restriction\})\w*\}|(?<!%)\{\{?restriction\}/.exec(texts)?.[0]
    if (stray === undefined) continue
    yield lintWarning(
      childPointer(at, option),
      'unknown_placeholder',
      `${quote(stray)} would be shown as it is. The bound is written %{restriction}.`,
    )
  }
}
