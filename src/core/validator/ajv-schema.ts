import type { JsonObject } from '../json.ts'
import { isCount } from '../schema/assertions.ts'
import { draftKnows, type Draft } from '../schema/drafts.ts'
import type { Rule } from '../schema/rule.ts'
import { FORMATS } from './formats.ts'
import { subSchemaKey } from './validator.ts'

export const ajvId = (rule: Rule) => `r${rule.id}`

/** A rule's assertions as Ajv takes them. It refuses to compile an empty `enum`, which nothing can satisfy. */
export function assertionSchema(assertions: JsonObject): JsonObject {
  const { enum: values, format, ...rest } = assertions
  const isEmpty = Array.isArray(values) && values.length === 0
  return {
    ...rest,
    ...(isEmpty ? { not: {} } : values ? { enum: values } : {}),
    ...(Object.hasOwn(FORMATS, String(format)) && { format }),
  }
}

/**
 * A rule in the one spelling that both Ajv's draft 07 and 2019-09 builds read, with no text, directive or `$id`.
 * The rules in `pieces` are compiled by themselves and referred to, the parts in `recursive` through `onceEach`.
 */
export function ajvSchema(
  rule: Rule,
  pieces: Set<Rule>,
  recursive: Set<Rule>,
  draft: Draft | undefined,
): JsonObject | false {
  if (rule.never) return false
  const inner = (child: Rule | undefined): unknown =>
    child && (pieces.has(child) ? { $ref: ajvId(child) } : ajvSchema(child, pieces, recursive, draft))
  const part = (child: Rule | undefined) =>
    child && recursive.has(child) ? { recursion: subSchemaKey(child) } : inner(child)
  const named = (entries: [string, Rule][]) =>
    entries.length > 0 ? Object.fromEntries(entries.map(([name, child]) => [name, part(child)])) : undefined
  const count = (keyword: string) =>
    draftKnows(draft, keyword) && isCount(rule.source[keyword]) ? rule.source[keyword] : undefined
  const isTuple = rule.prefixItems.length > 0
  const allOf = [
    ...[rule.ref, ...rule.allOf].filter(Boolean).map(inner),
    ...rule.dependents.map(({ name, rule: dependent }) => ({ dependencies: { [name]: inner(dependent) } })),
    ...(rule.not ? [{ not: inner(rule.not) }] : []),
  ]
  const schema = {
    ...assertionSchema(rule.assertions),
    required: rule.required.length > 0 ? rule.required : undefined,
    properties: named([...rule.properties]),
    patternProperties: named(rule.patterns.map((entry) => [entry.source, entry.rule])),
    additionalProperties: part(rule.additionalProperties),
    unevaluatedProperties: part(rule.unevaluatedProperties),
    propertyNames: part(rule.propertyNames),
    items: isTuple ? rule.prefixItems.map(part) : part(rule.items),
    additionalItems: isTuple ? part(rule.items) : undefined,
    unevaluatedItems: part(rule.unevaluatedItems),
    contains: part(rule.contains),
    minContains: count('minContains'),
    maxContains: count('maxContains'),
    allOf: allOf.length > 0 ? allOf : undefined,
    ...Object.fromEntries(rule.forks.map((fork) => [fork.keyword, fork.branches.map(inner)])),
    if: inner(rule.if),
    then: inner(rule.then),
    else: inner(rule.else),
  }
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined))
}
