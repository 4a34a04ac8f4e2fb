import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, quote, type FixableFinding } from '../../lint/finding.ts'
import { listOf } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { describeCycle, findCycles } from '../../lint/outline/cycles.ts'
import { referenceTo } from '../../lint/outline/follow-selector.ts'

export function* checkEnumFrom({ root, slots }: LintContext): Iterable<FixableFinding> {
  const references = usesOf(slots, '__enumFrom').flatMap(({ slot, value, pointer }) =>
    listOf(value).flatMap((text, index) => referenceTo(text, slot, childPointer(pointer, index), root) ?? []),
  )
  for (const { text, pointer, found } of references) {
    const [first] = found
    if (!first || !found.every(({ types }) => types.size === 1 && types.has('object'))) continue
    const [name = 'name'] = first.properties.keys()
    const meant = `${text}${text.startsWith('/') ? '/' : '.'}${name}`
    const message = `${quote(text)} names a group, which cannot be a choice. Name a question in it, such as ${quote(meant)}.`
    yield lintError(pointer, 'bad_selector', message)
  }
  for (const cycle of findCycles(references)) {
    const message = `The choices go round in a circle (${describeCycle(cycle)}), so there are never any. Take them from a question that the citizen types in.`
    yield lintError(cycle.closing.pointer, 'selector_cycle', message)
  }
}
