import { choicesOf } from '../../evaluate/spec/choices.ts'
import { listOf, sameJson } from '../../json.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, lintWarning, quote, quoteAll, type FixableFinding } from '../../lint/finding.ts'
import { asValue, didYouMean } from '../../lint/nearest.ts'
import type { Slot } from '../../lint/outline/outline.ts'
import { isSingle } from '../../lint/outline/slot-types.ts'
import { childPointer } from '../../pointer.ts'

/** The directive may stand on the list or on its items. */
const listAt = (slot: Slot) => (slot.isRow && !slot.types.has('array') ? (slot.parent ?? slot) : slot)

/** What the list offers in any branch. Undefined where the schema lists no choices. */
export function choicesAt(slot: Slot): unknown[] | undefined {
  const nodes = listAt(slot).rows.flatMap((row) => row.nodes)
  const values = nodes.flatMap((node) => choicesOf([node])?.map(({ value }) => value) ?? [])
  return values.length > 0 ? [...new Set(values)] : undefined
}

export function* checkExclusive({ slots, nearest }: LintContext): Iterable<FixableFinding> {
  for (const { slot, value, pointer } of usesOf(slots, '__exclusive')) {
    const list = listAt(slot)
    if (!list.types.has('array') || !list.rows.every(isSingle)) continue
    const choices = choicesAt(slot)
    if (!choices) {
      const isLinked = [list, ...list.rows].some((part) =>
        ['__enumFrom', '__choices'].some((directive) => part.carriers(directive).length > 0),
      )
      const message = '"__exclusive" works on a list of choices, but this list offers none. Give its "items" an "enum".'
      if (!isLinked) yield lintError(pointer, 'wrong_type', message)
      continue
    }
    for (const [index, named] of listOf(value).entries()) {
      if (choices.some((choice) => sameJson(choice, named))) continue
      const texts = choices.filter((choice) => typeof choice === 'string')
      const meant = nearest(String(named), texts)
      const message = `${quote(named)} is not one of the choices. ${didYouMean(meant, `Use ${quoteAll(choices, 'or')}.`)}`
      yield lintError(childPointer(pointer, index), 'unknown_choice', message, asValue(meant))
    }
    const fewest = Math.max(0, ...list.sure.map(({ assertions }) => Number(assertions.minItems ?? 0)))
    if (fewest > 1) {
      const message = `An exclusive choice stands alone, so it can never meet a "minItems" of ${fewest}. Lower that to 1.`
      yield lintWarning(pointer, 'unsatisfiable', message)
    }
  }
}
