import { rankIn, resolveBound, type BoundScope } from './bounds.ts'
import { DAY } from '../../dates/moment.ts'
import type { Comparison } from './restrictions.ts'
import { member, stringsOf } from '../../json.ts'
import { quote, type FixableFinding } from '../../lint/finding.ts'
import { lintError, lintWarning } from './codes.ts'

export interface Bound {
  code: Comparison
  option: string
  written: unknown
  pointer: string
}

/** The smallest difference between two answers. */
const GRAIN = { date: DAY, time: 1000, datetime: 1, month: 1 }

/** Far apart, at both ends of a day, and in a short and a long month: what clashes at all of these always does. */
const SAMPLES = ['1901-02-01T00:00:30Z', '2028-07-31T06:30:00Z', '2101-12-31T12:00:00Z', '2400-03-01T20:59:00Z']

export const isLower = ({ code }: Bound) => code === 'is_at' || code.endsWith('after')
export const isUpper = ({ code }: Bound) => code === 'is_at' || code.endsWith('before')
export const isStrict = ({ code }: Bound) => code === 'after' || code === 'before'

/** A lower and an upper bound that leave no answer between them. */
export function* checkRange(bounds: Bound[], scope: BoundScope): Iterable<FixableFinding> {
  for (const low of bounds.filter(isLower)) {
    for (const high of bounds.filter((bound) => bound !== low && isUpper(bound))) {
      // Bounds on two different answers can always be met by answering those to suit.
      if (member(low.written, 'field') !== member(high.written, 'field')) continue
      const clashesAt = (now: Date) => clash(low, high, { ...scope, now, field: () => now.toISOString() })
      const range = `No ${scope.type} is both ${words(low)} and ${words(high)}`
      if (SAMPLES.every((sample) => clashesAt(new Date(sample)))) {
        const advice = scope.type === 'time' ? 'A range of times cannot run past midnight.' : ''
        yield lintError(high.pointer, 'impossible_range', `${range}. Swap or widen the bounds. ${advice}`.trim())
      } else if (scope.type !== 'time' && typeof low.written === 'string' && clashesAt(scope.now)) {
        yield lintWarning(
          high.pointer,
          'impossible_range',
          `${range} at present, so nobody can answer. Move the fixed bound.`,
        )
      }
    }
  }
}

function clash(low: Bound, high: Bound, scope: BoundScope): boolean {
  const [from, to] = [resolveBound(low.written, scope), resolveBound(high.written, scope)]
  if (typeof from === 'string' || typeof to === 'string') return false
  const margin = (Number(isStrict(low)) + Number(isStrict(high))) * GRAIN[scope.type]
  return rankIn(from, scope) + margin > rankIn(to, scope)
}

function words({ code, written }: Bound): string {
  const shown =
    typeof written === 'string'
      ? written
      : stringsOf([member(written, 'field'), member(written, 'offset')])
          .join(' ')
          .trim()
  return `${code === 'is_at' ? 'exactly' : code.replaceAll('_', ' ')} ${quote(shown)}`
}
