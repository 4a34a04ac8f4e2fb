import type { JsonObject } from '../json.ts'
import { isCount } from '../schema/assertions.ts'
import { draftKnows, type Draft } from '../schema/drafts.ts'
import type { SchemaNode } from '../schema/node.ts'
import { AJV_FORMATS, FORMATS } from './formats.ts'
import type { PropertyTable } from './properties.ts'
import { coverageOf } from './unevaluated.ts'
import { subSchemaKey } from './validator.ts'

/** A node's assertions as Ajv takes them. It refuses to compile an empty `enum`, which nothing can satisfy. */
export function assertionSchema(assertions: JsonObject, hasPattern: boolean): JsonObject {
  const { enum: values, format, ...rest } = assertions
  const inAnySpelling = `real-${String(format)}`
  const isEmpty = Array.isArray(values) && values.length === 0
  return {
    ...rest,
    ...(isEmpty ? { not: {} } : values ? { enum: values } : {}),
    ...(Object.hasOwn(FORMATS, String(format)) && { format }),
    ...(hasPattern && Object.hasOwn(AJV_FORMATS, inAnySpelling) && { format: inAnySpelling }),
  }
}

/** How a schema is divided into validate functions. */
export interface Layout {
  draft: Draft | undefined
  /** The nodes that are compiled by themselves and referred to. */
  validators: Set<SchemaNode>
  /** The parts that are judged through `onceEach`. */
  recursive: Set<SchemaNode>
  /** The nodes that apply together with a `pattern`. */
  patterned: Set<SchemaNode>
  /** The id of the validator for a node. */
  idOf(node: SchemaNode): string
  /** The id of the validator for a schema. Equal schemas share one. */
  define(schema: JsonObject | false): string
}

/** A node as Ajv's draft 07 build reads it, with the keywords of `keywords.ts` and no text, directive or `$id`. */
export function ajvSchema(node: SchemaNode, layout: Layout): JsonObject | false {
  const { draft, validators, recursive, patterned, idOf, define } = layout
  if (node.never) return false
  const inner = (child: SchemaNode | undefined) =>
    child && (validators.has(child) ? { $ref: idOf(child) } : ajvSchema(child, layout))
  const part = (child: SchemaNode | undefined): JsonObject | false | undefined =>
    child && recursive.has(child) ? { recursion: subSchemaKey(child) } : inner(child)
  const repeated = (child: SchemaNode | undefined) => {
    const schema = part(child)
    return schema && Object.keys(schema).length > 0 ? { ...schema, stopWhenFailing: true } : schema
  }
  const named = (entries: [string, unknown][]) => (entries.length > 0 ? Object.fromEntries(entries) : undefined)
  const table: PropertyTable = [...node.properties].map(([name, child]) => [name, define(part(child) ?? {})])
  const unevaluated = (keyword: 'unevaluatedProperties' | 'unevaluatedItems') =>
    node[keyword] && { coverage: coverageOf(node, keyword), rest: repeated(node[keyword]) }
  const count = (keyword: string) =>
    draftKnows(draft, keyword) && isCount(node.source[keyword]) ? node.source[keyword] : undefined
  const isTuple = node.prefixItems.length > 0
  const allOf = [
    ...[node.ref, ...node.allOf].filter(Boolean).map(inner),
    ...node.dependents.map(({ name, node: dependent }) => ({ dependencies: { [name]: inner(dependent) } })),
    ...(node.not ? [{ not: inner(node.not) }] : []),
  ]
  const schema = {
    ...assertionSchema(node.assertions, patterned.has(node)),
    required: node.required.length > 0 ? node.required : undefined,
    propertyTable: table.length > 0 ? table : undefined,
    // Only to tell `additionalProperties` which names are declared.
    properties: node.additionalProperties && named(table.map(([name]) => [name, true])),
    patternProperties: named(node.patterns.map((entry) => [entry.source, repeated(entry.node)])),
    additionalProperties: repeated(node.additionalProperties),
    unevaluatedProperties: unevaluated('unevaluatedProperties'),
    propertyNames: repeated(node.propertyNames),
    items: isTuple ? node.prefixItems.map(part) : repeated(node.items),
    additionalItems: isTuple ? repeated(node.items) : undefined,
    unevaluatedItems: unevaluated('unevaluatedItems'),
    contains: node.contains && { recursion: subSchemaKey(node.contains) },
    minContains: count('minContains'),
    // With no upper count, Ajv gives an empty list the verdict of the list before it.
    maxContains: node.contains && (count('maxContains') ?? Number.MAX_SAFE_INTEGER),
    allOf: allOf.length > 0 ? allOf : undefined,
    ...Object.fromEntries(node.unions.map((union) => [union.keyword, union.branches.map(inner)])),
    if: inner(node.if),
    then: inner(node.then),
    else: inner(node.else),
  }
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined))
}
