import { lintError, lintWarning, quote, type FixableFinding } from '../../lint/finding.ts'
import { member } from '../../json.ts'
import { describeCycle, findCycles } from '../../lint/outline/cycles.ts'
import type { Reference } from '../../lint/outline/follow-selector.ts'
import { periodTypeOf } from '../../lint/outline/moment-type.ts'
import { describeType } from '../../lint/outline/slot-types.ts'
import { isLower, isStrict, isUpper, type Bound } from './lint-ranges.ts'

/** Bounds that name another answer: whether it can be compared, and whether they go round in a circle. */
export function* checkFieldBounds(references: (Reference & { bound: Bound })[]): Iterable<FixableFinding> {
  for (const reference of references) yield* checkTarget(reference)
  for (const cycle of findCycles(references)) {
    const bounds = cycle.steps.map(({ bound }) => bound)
    const isOneWay = bounds.every(isLower) || bounds.every(isUpper)
    const isImpossible = isOneWay && bounds.some(isStrict) && bounds.every(({ written }) => !member(written, 'offset'))
    const start = `The bounds go round in a circle (${describeCycle(cycle)})`
    yield isImpossible || cycle.steps.length === 1
      ? lintError(
          cycle.closing.pointer,
          'selector_cycle',
          `${start}, so an answer is compared with itself. Remove one, or name another question.`,
        )
      : lintWarning(
          cycle.closing.pointer,
          'selector_cycle',
          `${start}, so one mistake shows as several errors. Keep the bound on the later question only.`,
        )
  }
}

function* checkTarget({ text, from, pointer, found }: Reference): Iterable<FixableFinding> {
  const [first] = found
  if (!first) return
  const [own, others] = [periodTypeOf(from), found.map(periodTypeOf)]
  const isComparable = (other: string | undefined) =>
    other === 'month' ? own === 'month' : other === 'datetime' || (other && (other === 'time') === (own === 'time'))
  if (!own || others.some(isComparable)) return
  const message = `${quote(text)} is ${others[0] ? `a ${others[0]}` : describeType(first)}, which cannot bound a ${own}. Name a ${own}, or give that question a "format".`
  // Plain text still bounds when it happens to read as a date.
  yield (first.types.has('string') && !others[0] ? lintWarning : lintError)(pointer, 'bad_selector', message)
}
