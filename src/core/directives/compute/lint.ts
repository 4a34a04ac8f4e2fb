import { entryOf, typeOfSlot } from '../../expressions/find-slots.ts'
import { checkExpression, EXPRESSION_CODES } from '../../expressions/lint.ts'
import { partsOf, type Expression } from '../../expressions/syntax.ts'
import { isNumber } from '../../expressions/values.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { findingsWith, type FixableFinding } from '../../lint/finding.ts'
import { describeCycle, findCycles } from '../../lint/outline/cycles.ts'
import type { Reference } from '../../lint/outline/follow-selector.ts'

export const CODES = [...EXPRESSION_CODES, 'expression_cycle', 'unrounded_division'] as const
const { lintError, lintWarning } = findingsWith<typeof CODES>()

/** Dividing by 2, 100 or 1,000 gives decimals that end. */
const dividesEvenly = (divisor: Expression) =>
  divisor.kind === 'literal' &&
  isNumber(divisor.value) &&
  (divisor.value.n === 0n || 10n ** 15n % divisor.value.n === 0n)

function hasUnroundedDivision(expression: Expression): boolean {
  if (expression.kind === 'call' && expression.name === 'round') return false
  if (expression.kind === 'binary' && expression.operator === '/' && !dividesEvenly(expression.right)) return true
  return partsOf(expression)
    .slice(expression.kind === 'conditional' ? 1 : 0)
    .some(hasUnroundedDivision)
}

export function* checkCompute({ slots, nearest }: LintContext): Iterable<FixableFinding> {
  const references: Reference[] = []
  for (const { slot, value: source, pointer } of usesOf(slots, '__compute')) {
    if (typeof source !== 'string' || source.trim() === '') continue
    const wanted = typeOfSlot(slot)
    const { findings, expression, reads } = checkExpression({ source, pointer, from: slot, wanted }, nearest)
    yield* findings
    references.push({ text: source, pointer, from: slot, found: reads.map((read) => entryOf(read)) })
    if (expression && wanted.kind !== 'boolean' && hasUnroundedDivision(expression)) {
      const message = `A division such as 10 / 3 has no exact decimal, and is kept to 15 significant digits. Say how to round it, as in round(a / b, 2).`
      yield lintWarning(pointer, 'unrounded_division', message)
    }
  }
  for (const cycle of findCycles(references)) {
    const message = `The computed answers go round in a circle (${describeCycle(cycle)}), so none can be worked out. Let the citizen type one of them.`
    yield lintError(cycle.closing.pointer, 'expression_cycle', message)
  }
}
