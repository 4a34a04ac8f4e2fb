import { listOf } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { takesExtras } from '../../evaluate/tree/group-members.ts'
import { propertyNodes } from '../../schema/parts.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { asValue, didYouMean } from '../nearest.ts'
import type { Slot } from '../outline/outline.ts'
import { describeType } from '../outline/slot-types.ts'
import { quote, lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

/** Required answers that the form has no proper question for. */
export function* checkRequired({ slots, nearest }: LintContext): Iterable<FixableFinding> {
  for (const slot of slots) {
    if (!slot.types.has('object')) {
      yield* checkGrouping(slot)
      continue
    }
    yield* checkEmptyGroup(slot)
    const open = slot.properties.has('*') ? slot.nodes : []
    const declared = [...slot.properties.values()].filter((part) => part.declared.length > 0).map(({ name }) => name)
    for (const node of slot.nodes) {
      const positions = new Map(listOf(node.source.required).map((name, index) => [name, index]))
      for (const name of node.required) {
        const question = slot.properties.get(name)
        const pointer = childPointer(
          node.pointer,
          ...(node.requiredBy === 'required' ? ['required'] : []),
          positions.get(name) ?? 0,
        )
        if (question?.declared.length === 0 && !open.some((other) => describes(other, name))) {
          const meant = nearest(name, declared)
          const advice = didYouMean(meant, 'Add it to "properties", or take it off this list.')
          const message = `${quote(name)} is required but never declared, so it is asked as plain text with no label. ${advice}`
          yield lintWarning(pointer, 'undeclared_required', message, asValue(meant))
        } else if (question?.sure.some(({ source }) => source.readOnly === true) && !isFilledIn(question)) {
          const message = `${quote(name)} is required and has no "default", so it cannot stay "readOnly". Give it a default, or make it optional.`
          yield lintWarning(pointer, 'hidden_required', message)
        }
      }
    }
  }
}

/** Keywords of an object on something else, which JSON Schema passes over without a word. */
function* checkGrouping(slot: Slot): Iterable<FixableFinding> {
  for (const node of slot.sure) {
    const keyword = node.properties.size > 0 ? 'properties' : node.required.length > 0 ? 'required' : undefined
    if (keyword === undefined) continue
    const advice = slot.types.has('array')
      ? 'Move it into "items".'
      : 'Move it to the object around this, or change the "type".'
    const message = `"${keyword}" has no effect on ${describeType(slot)}, so these names are never asked for. ${advice}`
    yield lintWarning(childPointer(node.pointer, keyword), 'never_asked', message)
  }
}

/** JSON Schema lets such an object hold anything, but only what is provided for is asked and kept. */
function* checkEmptyGroup({ parent, nodes, properties, types }: Slot): Iterable<FixableFinding> {
  const typed = nodes.find((node) => node.types?.includes('object'))
  const isDescribed = nodes.some((node) => 'properties' in node.source || node.values)
  if (!parent || !typed || types.size > 1 || properties.size > 0 || isDescribed || takesExtras(nodes)) return
  const message =
    'This object has no "properties", so nothing is asked or kept in it. Add some, or set "additionalProperties" to let the citizen name entries.'
  yield lintWarning(childPointer(typed.pointer, 'type'), 'never_asked', message)
}

/** Whether an answer is there without the citizen giving it. */
export function isFilledIn(slot: Slot): boolean {
  const isGiven = ({ nodes }: Slot) => nodes.some((node) => 'default' in node.source)
  if (slot.carriers('__compute').length > 0) return true
  if (slot.nodes.some((node) => node.values?.length === 1) || slot.properties.size > 0) return true
  for (let outer: Slot | undefined = slot; outer; outer = outer.parent) if (isGiven(outer)) return true
  return false
}

const describes = (node: SchemaNode, name: string) => propertyNodes(node, name).some((part) => !part.never)
