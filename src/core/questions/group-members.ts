import { isRecord } from '../json.ts'
import { memoised } from '../memoised.ts'
import { closure, closureOf, declaredNames, possibleNames } from '../schema/closure.ts'
import { propertyRules } from '../schema/parts.ts'
import type { Rule } from '../schema/rule.ts'
import type { Layer, Settled } from './conditions.ts'

/** A property that a group asks. */
export interface Member {
  name: string
  rules: Rule[]
  requiredBy?: string
  /** Named by the citizen rather than by the schema. */
  isExtra: boolean
}

/** The same rule, still judging but no longer narrowing the choices: else the citizen could not change their mind. */
const loosened: (rule: Rule) => Rule = memoised((rule: Rule) => ({
  ...rule,
  values: undefined,
  ref: rule.ref && loosened(rule.ref),
  allOf: rule.allOf.map(loosened),
}))

const judgesNothing = (rule: Rule) => !rule.never && Object.keys(rule.source).length === 0
const isForbidden = (rule: Rule) => closure(rule).some((part) => part.never || (part.not && judgesNothing(part.not)))

/** The names that `not: { required: [name] }` rules out, also inside an `anyOf`. */
function bannedBy({ not }: Rule): string[] {
  const only = (rule: Rule, keyword: string) =>
    Object.keys(rule.source)
      .filter((key) => key !== 'type')
      .join() === keyword
  const tests = !not ? [] : only(not, 'anyOf') ? (not.forks[0]?.branches ?? []) : [not]
  return tests.flatMap((test) => (only(test, 'required') && test.required.length === 1 ? test.required : []))
}

/** Declared names in their written order, with each follow-up right after the answer that raised it. */
function inAskingOrder(layers: Layer[], isWithheld: (name: string) => boolean): string[] {
  const followers = new Map<string | undefined, string[]>()
  const positions = new Map<string, number>()
  const place = (name: string, after: string | undefined) => {
    if (positions.has(name)) return
    positions.set(name, after === undefined ? positions.size : (positions.get(after) ?? 0) + 1e-3)
    const list = followers.get(after) ?? []
    followers.set(after, list)
    list.push(name)
  }
  const lastOf = (names: string[]) =>
    names.filter((name) => positions.has(name)).sort((a, b) => (positions.get(b) ?? 0) - (positions.get(a) ?? 0))[0]
  for (const conditional of [false, true]) {
    for (const { rule, reads } of layers.filter((layer) => layer.reads.length > 0 === conditional)) {
      const after = lastOf(reads)
      for (const name of declaredNames(rule)) place(name, after)
    }
  }
  for (const { rule, reads } of layers) {
    for (const name of closure(rule).flatMap((part) => part.required)) if (!isWithheld(name)) place(name, lastOf(reads))
  }
  const withFollowers = (name: string): string[] => [name, ...(followers.get(name) ?? []).flatMap(withFollowers)]
  return (followers.get(undefined) ?? []).flatMap(withFollowers)
}

/** Whether the schema provides for a property of this name without declaring it. */
export function takesExtra(rules: Rule[], name: string): boolean {
  const given = rules.flatMap((rule) => (rule.properties.has(name) ? [] : propertyRules(rule, name)))
  const all = given.length > 0 ? given : rules.flatMap((rule) => rule.unevaluatedProperties ?? [])
  return all.length > 0 && !all.some(isForbidden)
}

export function takesExtras(rules: Rule[]): boolean {
  return rules.some(
    (rule) =>
      rule.patterns.length > 0 ||
      [rule.additionalProperties, rule.unevaluatedProperties].some((rest) => rest && !rest.never),
  )
}

/** The properties that apply, in the order in which they are asked. */
export function membersOf(settled: Settled, rules: Rule[], typed: unknown): Member[] {
  if (takesExtras(rules)) return listMembers(settled, rules, isRecord(typed) ? Object.keys(typed) : [])
  return declaredMembers(settled)
}

const declaredMembers = memoised((settled: Settled) =>
  listMembers(settled, closureOf(settled.layers.map((layer) => layer.rule)), []),
)

function listMembers({ layers, undecided, hides }: Settled, rules: Rule[], typedNames: string[]): Member[] {
  const isOfSomeBranch = (name: string) => layers.some((layer) => possibleNames(layer.rule).has(name))
  const names = inAskingOrder(layers, (name) => undecided.length > 0 && isOfSomeBranch(name))
  const members = new Map<string, Member>(names.map((name) => [name, { name, rules: [], isExtra: false }]))
  for (const name of typedNames) {
    if (!members.has(name) && !isOfSomeBranch(name) && takesExtra(rules, name))
      members.set(name, { name, rules: [], isExtra: true })
  }

  const banned = new Set<string>()
  for (const { rule: top, reads, pickedBy } of layers) {
    for (const rule of closure(top)) {
      const isOpen = rule.patterns.length > 0 || rule.additionalProperties
      for (const name of isOpen ? members.keys() : rule.properties.keys()) {
        const found = pickedBy.includes(name) ? [] : propertyRules(rule, name)
        members.get(name)?.rules.push(...(reads.includes(name) ? found.map(loosened) : found))
      }
      for (const name of rule.required) {
        const required = members.get(name)
        if (required) required.requiredBy ??= rule.requiredBy
      }
      for (const name of hides ? bannedBy(rule) : []) banned.add(name)
    }
  }
  const forUnclaimed = rules.flatMap((rule) => rule.unevaluatedProperties ?? [])
  for (const unclaimed of members.values()) {
    if (unclaimed.rules.length === 0) unclaimed.rules = forUnclaimed
  }
  return [...members.values()].filter(({ name, rules: own }) => !banned.has(name) && !own.some(isForbidden))
}
