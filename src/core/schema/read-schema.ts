import { isRecord, listOf, stringsOf, type JsonObject } from '../json.ts'
import { findExcess, LIMITS } from '../limits.ts'
import { childPointer, valueAt } from '../pointer.ts'
import { compilePattern, isPattern, readAssertions, valuesOf } from './assertions.ts'
import { draftKnows, draftOf, type Draft } from './drafts.ts'
import type { Fault } from './fault.ts'
import { traceReferences } from './recursion.ts'
import { referenceResolver } from './references.ts'
import { blankRule, type Rule } from './rule.ts'

export interface Schema {
  root: Rule
  /** Every node that the root leads to, each once. */
  rules: Rule[]
  draft?: Draft
  /** With any of these the rules are incomplete, and may refer to each other in a circle. */
  faults: Fault[]
}

/** Turns a schema of any draft into a graph of rules. It never throws and never fetches. */
export function readSchema(source: unknown): Schema {
  const refusal = refuse(source)
  if (refusal) return { root: blankRule(0, ''), rules: [], faults: [refusal] }

  const draft = draftOf(valueAt(source, '/$schema'))
  const resolve = referenceResolver(source)
  const rules = new Map<string, Rule>()
  const faults: Fault[] = []

  function ruleAt(pointer: string, node: unknown): Rule {
    const known = rules.get(pointer)
    if (known) return known
    const rule = blankRule(rules.size, pointer)
    rules.set(pointer, rule)
    if (isRecord(node)) rule.source = node
    else if (typeof node === 'boolean') rule.never = !node
    else faults.push({ code: 'not_a_schema', pointer })
    return rule
  }

  function fill(rule: Rule): void {
    const node = rule.source
    const at = (...keys: (string | number)[]) => childPointer(rule.pointer, ...keys)
    const reject = (keyword: string) =>
      faults.push({ code: keyword === 'pattern' ? 'bad_pattern' : 'invalid_keyword', pointer: at(keyword) })
    const read = (keyword: string, fits: (value: unknown) => boolean = () => true) => {
      const value = node[keyword]
      if (value === undefined || !draftKnows(draft, keyword)) return undefined
      return fits(value) ? value : void reject(keyword)
    }
    const one = (keyword: string) => (read(keyword) === undefined ? undefined : ruleAt(at(keyword), node[keyword]))
    const many = (keyword: string) =>
      listOf(read(keyword, Array.isArray)).map((child, index) => ruleAt(at(keyword, index), child))
    const named = (keyword: string) => Object.entries((read(keyword, isRecord) ?? {}) as JsonObject)

    rule.directives = isRecord(node.__metadata) ? node.__metadata : {}
    rule.assertions = readAssertions(node, reject)
    rule.types = rule.assertions.type as string[] | undefined
    rule.values = valuesOf(rule.assertions)
    // Draft 03's `required: true` is left for `check` to warn about.
    rule.required = [...new Set(stringsOf(read('required', (value) => Array.isArray(value) || value === !!value)))]

    for (const [name, child] of named('properties')) rule.properties.set(name, ruleAt(at('properties', name), child))
    for (const [pattern, child] of named('patternProperties')) {
      const pointer = at('patternProperties', pattern)
      if (!isPattern(pattern)) faults.push({ code: 'bad_pattern', pointer })
      else rule.patterns.push({ source: pattern, pattern: compilePattern(pattern), rule: ruleAt(pointer, child) })
    }
    for (const keyword of SINGLE) rule[keyword] = one(keyword)
    if (!rule.if) rule.then = rule.else = undefined

    const isOldTuple = Array.isArray(node.items)
    rule.prefixItems = many(isOldTuple ? 'items' : 'prefixItems')
    rule.items = one(isOldTuple ? 'additionalItems' : 'items')

    rule.allOf = many('allOf')
    for (const keyword of ['oneOf', 'anyOf'] as const) {
      const branches = many(keyword)
      if (branches.length > 0) rule.forks.push({ keyword, pointer: at(keyword), branches })
    }
    for (const keyword of ['dependencies', 'dependentRequired', 'dependentSchemas']) {
      for (const [name, child] of named(keyword)) {
        const dependent = ruleAt(at(keyword, name), Array.isArray(child) ? { required: child } : child)
        if (Array.isArray(child)) dependent.requiredBy = keyword
        rule.dependents.push({ name, rule: dependent })
      }
    }
    for (const keyword of ['$ref', '$recursiveRef', '$dynamicRef']) {
      const reference = read(keyword, (value) => typeof value === 'string') as string | undefined
      const target = reference === undefined ? undefined : resolve(reference, rule.pointer)
      if (target && 'fault' in target) faults.push({ code: target.fault, pointer: at(keyword) })
      else if (target) rule.ref = ruleAt(target.pointer, valueAt(source, target.pointer))
    }
  }

  const root = ruleAt('', source)
  // The map grows while it is walked, which spares a long chain of references the call stack.
  for (const rule of rules.values()) fill(rule)
  faults.push(...traceReferences(root))
  return { root, rules: [...rules.values()], draft, faults }
}

const SINGLE = [
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'unevaluatedItems',
  'contains',
  'if',
  'then',
  'else',
  'not',
] as const

function refuse(source: unknown): Fault | undefined {
  if (!isRecord(source)) return { code: 'not_a_schema', pointer: '' }
  const excess = findExcess(source, LIMITS.schemaBytes)
  return excess && { code: excess.limit === 'bytes' ? 'schema_too_large' : 'schema_too_deep', pointer: excess.pointer }
}
