import type { JsonObject } from '../json.ts'

/** One node of an author's schema, with the spelling of its draft and every `$ref` already worked out. */
export interface Rule {
  id: number
  /** Where the node is written in the schema. */
  pointer: string
  /** The node as written; empty for `true` and `false`. */
  source: JsonObject
  /** Its `__metadata`. */
  directives: JsonObject
  /** The schema `false`. */
  never: boolean
  /** Whether following its children can lead back to it. */
  recursive: boolean
  /** The keywords that judge the value itself, such as `type` and `maxLength`. */
  assertions: JsonObject
  types?: string[]
  /** Its `enum` or `const`. */
  values?: unknown[]
  required: string[]
  /** The keyword behind `required`, which is the code of the error. */
  requiredBy: string
  properties: Map<string, Rule>
  patterns: { source: string; pattern: RegExp; rule: Rule }[]
  additionalProperties?: Rule
  unevaluatedProperties?: Rule
  propertyNames?: Rule
  /** The positions of a tuple; `items` is then for the rest. */
  prefixItems: Rule[]
  items?: Rule
  unevaluatedItems?: Rule
  contains?: Rule
  ref?: Rule
  allOf: Rule[]
  forks: Fork[]
  if?: Rule
  then?: Rule
  else?: Rule
  not?: Rule
  /** Rules that apply once the named property is answered. */
  dependents: { name: string; rule: Rule }[]
}

export interface Fork {
  keyword: 'oneOf' | 'anyOf'
  pointer: string
  branches: Rule[]
}

export function blankRule(id: number, pointer: string): Rule {
  return {
    id,
    pointer,
    source: {},
    directives: {},
    never: false,
    recursive: false,
    assertions: {},
    required: [],
    requiredBy: 'required',
    properties: new Map(),
    patterns: [],
    prefixItems: [],
    allOf: [],
    forks: [],
    dependents: [],
  }
}

const present = (rules: (Rule | undefined)[]) => rules.filter((rule) => rule !== undefined)

/** The rules that may come to describe the same answer as `rule`, in some branch. */
export function branchRules(rule: Rule): Rule[] {
  return present([
    rule.ref,
    ...rule.allOf,
    ...rule.forks.flatMap((fork) => fork.branches),
    rule.then,
    rule.else,
    ...rule.dependents.map((dependent) => dependent.rule),
  ])
}

/** Every rule that judges the same answer as `rule`, tests included. */
export function sameAnswerRules(rule: Rule): Rule[] {
  return present([...branchRules(rule), rule.if, rule.not])
}

/** The rules for the parts of the answer. */
export function partRules(rule: Rule): Rule[] {
  return present([
    ...rule.properties.values(),
    ...rule.patterns.map((entry) => entry.rule),
    rule.additionalProperties,
    rule.unevaluatedProperties,
    rule.propertyNames,
    ...rule.prefixItems,
    rule.items,
    rule.unevaluatedItems,
    rule.contains,
  ])
}

/** `rules` and all that `next` leads to, each once. */
export function reach(rules: Rule[], next: (rule: Rule) => Rule[]): Rule[] {
  const found = new Set(rules)
  for (const rule of found) for (const other of next(rule)) found.add(other)
  return [...found]
}
