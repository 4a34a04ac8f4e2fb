import { DAY } from '../../dates/moment.ts'
import { listOf, type JsonObject } from '../../json.ts'
import { quote, type FixableFinding } from '../../lint/finding.ts'
import { childPointer } from '../../pointer.ts'
import type { BoundScope } from './bounds.ts'
import { lintError, lintWarning } from './codes.ts'
import { closedDayIssue, dayRange, hasDayOptions, openDaysOf, readDay } from './open-days.ts'
import { restrictionsOf } from './restrictions.ts'

/** `weekdays` and `except`. */
export function* checkOpenDays(options: JsonObject, scope: BoundScope, at: string): Iterable<FixableFinding> {
  if (!hasDayOptions(options)) return
  const option = options.weekdays === undefined ? 'except' : 'weekdays'
  if (scope.type === 'time' || scope.type === 'month') {
    const message = `${quote(option)} needs a date or a date-time, and this is a ${scope.type}. Remove it.`
    yield lintError(childPointer(at, option), 'wrong_type', message)
    return
  }
  for (const [index, day] of listOf(options.except).entries()) {
    if (typeof day !== 'string' || day.trim() === '' || readDay(day) !== undefined) continue
    const message = `${quote(day)} cannot be read as a date. Write one real day, such as "2027-03-21".`
    yield lintError(childPointer(at, 'except', index), 'bad_bound', message)
  }

  const open = openDaysOf(options)
  const [first, last] = dayRange(restrictionsOf(options, scope), scope.type === 'date')
  if (open === 'unreadable' || first > last || !Number.isFinite(last - first)) return
  for (let wall = first; wall <= last; wall += DAY) if (!closedDayIssue({ wall }, open)) return
  const message = 'Every day within the bounds is ruled out at present, so nobody can answer. Widen the bounds.'
  yield lintWarning(childPointer(at, option), 'impossible_range', message)
}
