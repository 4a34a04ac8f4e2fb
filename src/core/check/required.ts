import { listOf } from '../json.ts'
import { childPointer } from '../pointer.ts'
import { takesExtras } from '../questions/group-members.ts'
import { propertyRules } from '../schema/parts.ts'
import type { Rule } from '../schema/rule.ts'
import { asValue, didYouMean } from './nearest.ts'
import type { Slot } from './outline.ts'
import { describe } from './placement.ts'
import { quote, warning, type Problem } from './problem.ts'
import type { Subject } from './subject.ts'

/** Required answers that the form has no proper question for. */
export function* checkRequired({ slots, nearest }: Subject): Iterable<Problem> {
  for (const slot of slots) {
    if (!slot.types.has('object')) {
      yield* checkGrouping(slot)
      continue
    }
    yield* checkEmptyGroup(slot)
    const open = slot.properties.has('*') ? slot.rules : []
    const declared = [...slot.properties.values()].filter((part) => part.declared.length > 0).map(({ name }) => name)
    for (const rule of slot.rules) {
      const positions = new Map(listOf(rule.source.required).map((name, index) => [name, index]))
      for (const name of rule.required) {
        const question = slot.properties.get(name)
        const pointer = childPointer(
          rule.pointer,
          ...(rule.requiredBy === 'required' ? ['required'] : []),
          positions.get(name) ?? 0,
        )
        if (question?.declared.length === 0 && !open.some((other) => describes(other, name))) {
          const meant = nearest(name, declared)
          const advice = didYouMean(meant, 'Add it to "properties", or take it off this list.')
          const message = `${quote(name)} is required but never declared, so it is asked as plain text with no label. ${advice}`
          yield warning(pointer, 'undeclared_required', message, asValue(meant))
        } else if (question?.sure.some(({ source }) => source.readOnly === true) && !isFilledIn(question)) {
          const message = `${quote(name)} is required and has no "default", so it cannot stay "readOnly". Give it a default, or make it optional.`
          yield warning(pointer, 'hidden_required', message)
        }
      }
    }
  }
}

/** Keywords of an object on something else, which JSON Schema passes over without a word. */
function* checkGrouping(slot: Slot): Iterable<Problem> {
  for (const rule of slot.sure) {
    const keyword = rule.properties.size > 0 ? 'properties' : rule.required.length > 0 ? 'required' : undefined
    if (keyword === undefined) continue
    const advice = slot.types.has('array')
      ? 'Move it into "items".'
      : 'Move it to the object around this, or change the "type".'
    const message = `"${keyword}" has no effect on ${describe(slot)}, so these names are never asked for. ${advice}`
    yield warning(childPointer(rule.pointer, keyword), 'never_asked', message)
  }
}

/** JSON Schema lets such an object hold anything, but only what is provided for is asked and kept. */
function* checkEmptyGroup({ parent, rules, properties, types }: Slot): Iterable<Problem> {
  const typed = rules.find((rule) => rule.types?.includes('object'))
  const isDescribed = rules.some((rule) => 'properties' in rule.source || rule.additionalProperties || rule.values)
  if (!parent || !typed || types.size > 1 || properties.size > 0 || isDescribed || takesExtras(rules)) return
  const message =
    'This object has no "properties", so nothing is asked or kept in it. Add some, or set "additionalProperties" to let the citizen name entries.'
  yield warning(childPointer(typed.pointer, 'type'), 'never_asked', message)
}

/** Whether an answer is there without the citizen giving it. */
export function isFilledIn(slot: Slot): boolean {
  const isGiven = ({ rules }: Slot) => rules.some((rule) => 'default' in rule.source)
  if (slot.rules.some((rule) => rule.values?.length === 1) || slot.properties.size > 0) return true
  for (let outer: Slot | undefined = slot; outer; outer = outer.parent) if (isGiven(outer)) return true
  return false
}

const describes = (rule: Rule, name: string) => propertyRules(rule, name).some((part) => !part.never)
