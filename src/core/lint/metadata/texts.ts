import { isRecord } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import type { Slot } from '../outline/outline.ts'
import { quote, quoteAll, lintWarning, type FixableFinding } from '../finding.ts'
import { usesOf, type LintContext } from '../context.ts'
import { isLabelled, labelCarriers, listedChoices, withList } from '../outline/slot-texts.ts'

/** Texts that are not there at all. */
export function* checkTexts({ slots }: LintContext): Iterable<FixableFinding> {
  if (usesOf(slots, '__labels').length === 0) {
    yield lintWarning(
      '',
      'no_labels',
      'The form has no "__labels", so every language shows its titles or property names. Add them in "__metadata".',
    )
    return
  }
  for (const slot of slots) {
    const [node] = slot.declared
    if (node && isLabelled(slot) && labelCarriers(slot).length === 0) {
      const name = slot.parent ? quote(slot.name) : 'The form itself'
      yield lintWarning(
        node.pointer,
        'no_labels',
        `${name} has no "__labels", so it reads the same in every language. Add them in its "__metadata".`,
      )
    }
    yield* checkChoiceLabels(slot)
  }
}

function* checkChoiceLabels(slot: Slot): Iterable<FixableFinding> {
  if (slot.types.has('array') || slot.types.has('boolean')) return
  const choices = listedChoices(slot)
  const tables = withList(slot).flatMap((holder) =>
    holder.carriers('__enumLabels').map((node) => node.directives.__enumLabels),
  )
  const labelled = new Set([
    ...tables.flatMap((table) => (isRecord(table) ? Object.keys(table) : [])),
    ...choices.filter(({ node, isOwnNode }) => isOwnNode && '__labels' in node.directives).map(({ key }) => key),
  ])
  // Choices with no labels at all may read the same in any language, as blood groups do.
  const gaps = labelled.size > 0 ? choices.filter(({ key }) => !labelled.has(key)) : []
  if (!gaps[0]) return
  const { node, isOwnNode } = gaps[0]
  const message = `No labels are given for ${quoteAll(new Set(gaps.map(({ key }) => key)))}, though the other choices have them. Add ${isOwnNode ? '"__labels"' : 'them to "__enumLabels"'}.`
  yield lintWarning(isOwnNode ? node.pointer : childPointer(node.pointer, 'enum'), 'no_labels', message)
}
