import { listOf, member, stringsOf } from '../../json.ts'
import { usesOf, type LintContext, type Use } from '../../lint/context.ts'
import { findingsWith, quote, type FixableFinding } from '../../lint/finding.ts'
import { checkMarkdown } from '../../lint/markdown.ts'
import type { Slot } from '../../lint/outline/outline.ts'
import { childPointer } from '../../pointer.ts'

export const CODES = ['always_stops', 'late_stop', 'required_block'] as const
const { lintWarning } = findingsWith<typeof CODES>()

export function* checkGuidance({ root, slots }: LintContext): Iterable<FixableFinding> {
  const stepFields: string[][] = []
  for (const { value, pointer } of usesOf([root], '__steps')) {
    for (const [index, step] of listOf(value).entries()) {
      stepFields.push(stringsOf(member(step, 'fields')))
      const at = childPointer(pointer, index, '__guidance', 'text')
      yield* checkMarkdown(member(member(step, '__guidance'), 'text'), at)
    }
  }
  for (const use of usesOf(slots, '__guidance')) {
    const { slot, value, pointer } = use
    yield* checkMarkdown(member(value, 'text'), childPointer(pointer, 'text'))
    if (slot.types.size === 0 && slot.parent?.nodes.some(({ required }) => required.includes(slot.name))) {
      const message = `${quote(slot.name)} is only text to read, but is required, so null is stored for it. Take it out of "required".`
      yield lintWarning(pointer, 'required_block', message)
    }
    if (member(value, 'style') === 'stop') yield* checkStop(use, stepFields)
  }
}

const isAlwaysAnswered = (slot: Slot): boolean => !slot.parent || (slot.isRequired && isAlwaysAnswered(slot.parent))

function* checkStop({ slot, node, pointer }: Use, stepFields: string[][]): Iterable<FixableFinding> {
  const { parent, name } = slot
  if (slot.sure.includes(node) && (!parent || isAlwaysAnswered(parent))) {
    const message = 'This stop applies whatever is answered, so nobody can send the form. Put it under an "if".'
    yield lintWarning(pointer, 'always_stops', message)
  } else if (parent && !parent.parent && stepFields.length > 1 && !stepFields.flat().includes(name)) {
    const message = `${quote(name)} is on no step, so citizens learn of this stop only on the last. List it after the question that decides it.`
    yield lintWarning(pointer, 'late_stop', message)
  }
}
