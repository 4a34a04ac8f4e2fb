import { readSelector } from '../../evaluate/links/selectors.ts'
import { findTarget } from '../../expressions/find-slots.ts'
import { checkExpression } from '../../expressions/lint.ts'
import { isRecord, listOf } from '../../json.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, lintWarning, quote, type FixableFinding } from '../../lint/finding.ts'
import { didYouMean, type Nearest } from '../../lint/nearest.ts'
import type { Slot } from '../../lint/outline/outline.ts'
import { childPointer } from '../../pointer.ts'

const isWritten = (value: unknown): value is string => typeof value === 'string' && value.trim() !== ''

function* checkTarget(at: string, from: Slot, pointer: string, nearest: Nearest): Iterable<FixableFinding> {
  const selector = readSelector(at)
  const found = selector && findTarget(selector, from)
  if (found && 'slot' in found) return
  const meant = found && nearest(found.lost, found.among)
  const advice = didYouMean(meant, 'A selector starts at the root, or at the object around the question with "./".')
  yield lintError(pointer, 'bad_selector', `${quote(at)} matches nothing. ${advice}`)
}

export function* checkRules({ slots, nearest }: LintContext): Iterable<FixableFinding> {
  for (const { slot, value, pointer } of usesOf(slots, '__rules')) {
    for (const [index, rule] of listOf(value).entries()) {
      if (!isRecord(rule)) continue
      const pointerTo = (...keys: string[]) => childPointer(pointer, index, ...keys)
      if (isWritten(rule.must)) {
        const written = { source: rule.must, pointer: pointerTo('must'), from: slot }
        yield* checkExpression({ ...written, wanted: { kind: 'boolean' } }, nearest).findings
      }
      if (isWritten(rule.at)) yield* checkTarget(rule.at, slot, pointerTo('at'), nearest)
      if (rule.message === undefined)
        yield lintWarning(pointerTo(), 'no_labels', 'This rule does not say what to put right. Give it a "message".')
    }
  }
}
