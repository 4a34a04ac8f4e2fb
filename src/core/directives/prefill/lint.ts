import { isRecord, member } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { findingsWith, quote, quoteAll, type FixableFinding } from '../../lint/finding.ts'
import type { Slot } from '../../lint/outline/outline.ts'

export const CODES = ['prefill_in_rows'] as const
const { lintWarning } = findingsWith<typeof CODES>()

const repeats = (slot: Slot | undefined): boolean =>
  slot !== undefined && ((slot.isRow && slot.name === '[]') || repeats(slot.parent))

export function* checkPrefill({ slots }: LintContext): Iterable<FixableFinding> {
  for (const { slot, value, pointer } of usesOf(slots, '__prefill')) {
    if (repeats(slot)) {
      const message = `Every row gets the same answer at ${quote(slot.path)}: that of whoever is signed in. Ask about the applicant outside the list.`
      yield lintWarning(pointer, 'prefill_in_rows', message)
    }
    const map = member(value, 'map')
    const choices = slot.nodes.flatMap((node) => node.values ?? [])
    if (!isRecord(map) || choices.length === 0 || Array.isArray(member(value, 'claim'))) continue
    for (const [claimed, answer] of Object.entries(map)) {
      if (choices.includes(answer)) continue
      const message = `${quote(answer)} is not a choice, so the question would be asked. Write ${quoteAll(choices, 'or')}.`
      yield lintWarning(childPointer(pointer, 'map', claimed), 'unknown_choice', message)
    }
  }
}
