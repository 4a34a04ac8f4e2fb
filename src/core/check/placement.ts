import { isRecord } from '../json.ts'
import { childPointer } from '../pointer.ts'
import { branchRules, reach, type Rule } from '../schema/rule.ts'
import type { Slot } from './outline.ts'
import { error, quote, warning, type Problem } from './problem.ts'
import { usesOf, type Subject } from './subject.ts'
import { DIRECTIVES, ROOT_ONLY, type DirectiveName } from './vocabulary.ts'

const isText = (slot: Slot) => slot.types.has('string')
const isSingle = (slot: Slot) => [...slot.types].some((type) => type !== 'object' && type !== 'array')
const isListOf = (test: (row: Slot) => boolean) => (slot: Slot) => slot.types.has('array') && slot.rows.every(test)

/** The questions that each directive can work on. */
const HOMES: [DirectiveName, string, ...((slot: Slot) => boolean)[]][] = [
  ['__isUpload', 'a string, or a list of strings', isText, isListOf(isText)],
  ['__enumFrom', 'a string or a number, or a list of them', isSingle, isListOf(isSingle)],
  ['__timeliness', 'a string', isText],
  ['__steps', 'an object', (slot) => slot.types.has('object')],
]

/** Whether each directive sits where it has an effect. */
export function* checkPlacement({ schema, root, slots }: Subject): Iterable<Problem> {
  for (const [directive, home, ...tests] of HOMES) {
    for (const { slot, value, pointer } of usesOf(slots, directive)) {
      if (value === false || tests.some((test) => test(slot))) continue
      const message = `${quote(directive)} works on ${home}, but this is ${describe(slot)}. Change the "type", or move the directive.`
      yield error(pointer, 'wrong_type', message)
    }
  }

  const atRoot = new Set(root.sure)
  const asked = new Set(reach([schema.root], askedRules))
  for (const rule of schema.rules) {
    const at = (...keys: string[]) => childPointer(rule.pointer, ...keys)
    for (const directive of atRoot.has(rule) ? [] : ROOT_ONLY.filter((name) => name in rule.directives)) {
      const message = `${quote(directive)} is about the whole form. Move it to the "__metadata" of the root.`
      yield error(at('__metadata', directive), 'misplaced_directive', message)
    }
    if (!asked.has(rule) && Object.keys(rule.directives).length > 0) {
      const message =
        'This part only tests answers and asks nothing, so its directives are ignored. Move them to the question.'
      yield warning(at('__metadata'), 'misplaced_directive', message)
    }
    for (const [name, { source }] of rule.properties) {
      if (name !== '__metadata' && !(Object.hasOwn(DIRECTIVES, name) && isRecord(source))) continue
      const message = `Inside "properties", ${quote(name)} is taken for a question. Directives go in a "__metadata" beside "properties".`
      yield error(at('properties', name), 'misplaced_directive', message)
    }
  }
}

/** The rules under one that describe questions, as against those under `if` or `not`. */
export function askedRules(rule: Rule): Rule[] {
  const parts = [rule.items, rule.additionalProperties, rule.unevaluatedProperties, rule.unevaluatedItems]
  return [
    ...branchRules(rule),
    ...rule.properties.values(),
    ...rule.patterns.map((entry) => entry.rule),
    ...rule.prefixItems,
    ...parts.filter((part) => part !== undefined),
  ]
}

export function describe(slot: Slot): string {
  const [row] = slot.rows
  if (slot.types.has('array') && row) return `a list of ${[...row.types][0] ?? 'null'}s`
  return [...slot.types].map((type) => `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`).join(' or ') || 'null'
}
