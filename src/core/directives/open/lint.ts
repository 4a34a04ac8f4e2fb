import { DEFAULT_ZONE, instantOf, isTimeZone } from '../../dates/moment.ts'
import { isRecord } from '../../json.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { findingsWith, quote, type FixableFinding } from '../../lint/finding.ts'
import { childPointer } from '../../pointer.ts'
import { lastInstantOf, readOpenBound } from './opening.ts'

export const CODES = ['bad_period', 'form_closed'] as const
const { lintError, lintWarning } = findingsWith<typeof CODES>()

export function* checkOpen({ root, options }: LintContext): Iterable<FixableFinding> {
  const givenZone = usesOf([root], '__timeZone').at(-1)?.value ?? options.timeZone
  const zone = isTimeZone(givenZone) ? givenZone : DEFAULT_ZONE
  for (const { value, pointer } of usesOf([root], '__open')) {
    if (!isRecord(value)) continue
    for (const end of ['from', 'until']) {
      const text = value[end]
      if (typeof text !== 'string' || text.trim() === '' || readOpenBound(text, zone)) continue
      const message = `${quote(text)} is not a real date, year first. Write "2027-03-31", or "2027-03-31T15:00" for a time.`
      yield lintError(childPointer(pointer, end), 'bad_period', message)
    }

    const from = readOpenBound(value.from, zone)
    const until = readOpenBound(value.until, zone)
    if (!until) continue
    const closesAt = lastInstantOf(until, zone)
    if (from && instantOf(from.moment, zone) >= closesAt) {
      const message = `The form would never be open: ${quote(value.until)} is not after ${quote(value.from)}. Correct one of them.`
      yield lintError(childPointer(pointer, 'until'), 'bad_period', message)
    } else if (closesAt < (options.now ?? new Date()).getTime()) {
      const message = `${quote(value.until)} has passed, so nobody can send this form. Move it on to open the form again.`
      yield lintWarning(childPointer(pointer, 'until'), 'form_closed', message)
    }
  }
}
