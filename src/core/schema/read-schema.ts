import { isRecord, listOf, stringsOf, type JsonObject } from '../json.ts'
import { findExceededLimit, LIMITS } from '../limits.ts'
import { childPointer, valueAt } from '../pointer.ts'
import { compilePattern, isPattern, readAssertions, valuesOf } from './assertions.ts'
import { applyDiscriminator } from './discriminator.ts'
import { draftKnows, draftOf, type Draft } from './drafts.ts'
import { resolveDynamicReferences } from './dynamic-references.ts'
import type { SchemaFinding } from './schema-finding.ts'
import { traceReferences } from './recursion.ts'
import { referenceResolver } from './references.ts'
import { blankNode, partNodes, reachableNodes, sameAnswerNodes, type SchemaNode } from './node.ts'

export interface Schema {
  root: SchemaNode
  /** Every node that the root leads to, each once. */
  nodes: SchemaNode[]
  draft?: Draft
  /** The nodes whose `$dynamicRef` or `$recursiveRef` means different things in different places, and is read as `$ref`. */
  ambiguousRefs?: SchemaNode[]
  /** With any of these the nodes are incomplete, and may refer to each other in a circle. */
  faults: SchemaFinding[]
}

/** Turns a schema of any draft into a graph of nodes. It never throws and never fetches. */
export function readSchema(source: unknown): Schema {
  const refusal = refuse(source)
  if (refusal) return { root: blankNode(0, ''), nodes: [], faults: [refusal] }

  const draft = draftOf(valueAt(source, '/$schema'))
  const resolver = referenceResolver(source)
  const { resolve } = resolver
  const anchorNames = new Map<SchemaNode, string>()
  const unfilled: SchemaNode[] = []
  const nodes = new Map<string, SchemaNode>()
  const faults: SchemaFinding[] = []

  function nodeAt(pointer: string, json: unknown): SchemaNode {
    const known = nodes.get(pointer)
    if (known) return known
    const node = blankNode(nodes.size, pointer)
    nodes.set(pointer, node)
    unfilled.push(node)
    if (isRecord(json)) node.source = json
    else if (typeof json === 'boolean') node.never = !json
    else faults.push({ code: 'not_a_schema', pointer })
    return node
  }

  function fill(node: SchemaNode): void {
    const json = node.source
    const at = (...keys: (string | number)[]) => childPointer(node.pointer, ...keys)
    const reject = (keyword: string) =>
      faults.push({ code: keyword === 'pattern' ? 'bad_pattern' : 'invalid_keyword', pointer: at(keyword) })
    const read = (keyword: string, fits: (value: unknown) => boolean = () => true) => {
      const value = json[keyword]
      if (value === undefined || !draftKnows(draft, keyword)) return undefined
      return fits(value) ? value : void reject(keyword)
    }
    const one = (keyword: string) => (read(keyword) === undefined ? undefined : nodeAt(at(keyword), json[keyword]))
    const many = (keyword: string) =>
      listOf(read(keyword, Array.isArray)).map((child, index) => nodeAt(at(keyword, index), child))
    const named = (keyword: string) => Object.entries((read(keyword, isRecord) ?? {}) as JsonObject)

    node.directives = isRecord(json.__metadata) ? json.__metadata : {}
    node.assertions = readAssertions(json, reject)
    node.types = node.assertions.type as string[] | undefined
    node.values = valuesOf(node.assertions)
    // Draft 03's `required: true` is left for `check` to warn about.
    node.required = [...new Set(stringsOf(read('required', (value) => Array.isArray(value) || value === !!value)))]

    const properties = named('properties').map(
      ([name, child]) => [name, nodeAt(at('properties', name), child)] as const,
    )
    if (properties.length > 0) node.properties = new Map(properties)
    for (const [pattern, child] of named('patternProperties')) {
      const pointer = at('patternProperties', pattern)
      if (!isPattern(pattern)) faults.push({ code: 'bad_pattern', pointer })
      else node.patterns.push({ source: pattern, pattern: compilePattern(pattern), node: nodeAt(pointer, child) })
    }
    for (const keyword of SINGLE) node[keyword] = one(keyword)
    if (!node.if) node.then = node.else = undefined

    const isOldTuple = Array.isArray(json.items)
    node.prefixItems = many(isOldTuple ? 'items' : 'prefixItems')
    node.items = one(isOldTuple ? 'additionalItems' : 'items')

    node.allOf = many('allOf')
    for (const keyword of ['oneOf', 'anyOf'] as const) {
      const branches = many(keyword)
      if (branches.length > 0) node.unions.push({ keyword, pointer: at(keyword), branches })
    }
    for (const keyword of ['dependencies', 'dependentRequired', 'dependentSchemas']) {
      for (const [name, child] of named(keyword)) {
        const dependent = nodeAt(at(keyword, name), Array.isArray(child) ? { required: child } : child)
        if (Array.isArray(child)) dependent.requiredBy = keyword
        node.dependents.push({ name, node: dependent })
      }
    }
    for (const keyword of ['$ref', '$recursiveRef', '$dynamicRef']) {
      const reference = read(keyword, (value) => typeof value === 'string') as string | undefined
      if (reference === undefined) continue
      const target = resolve(reference, node.pointer)
      if ('error' in target) {
        faults.push({ code: target.error, pointer: at(keyword) })
        continue
      }
      if (node.ref) node.allOf.push(node.ref)
      node.ref = nodeAt(target.pointer, valueAt(source, target.pointer))
      const name = reference.split('#')[1] ?? ''
      const isDynamic = keyword !== '$ref' && resolver.dynamicAnchor(name, target.pointer) === target.pointer
      if (isDynamic) anchorNames.set(node, name)
    }
  }

  /** Reads a node and all that it leads to. */
  function readAt(pointer: string, json = valueAt(source, pointer)): SchemaNode {
    const node = nodeAt(pointer, json)
    // The list grows while it is walked, which spares a long chain of references the call stack.
    for (const next of unfilled) fill(next)
    unfilled.length = 0
    return node
  }

  const root = readAt('')
  const ambiguousRefs = resolveDynamicReferences(root, anchorNames, resolver, readAt)
  faults.push(...traceReferences(root))
  /** An anchor that a dynamic reference passed over has been read, but is no part of the form. */
  const used = () =>
    anchorNames.size > 0
      ? reachableNodes([root], (node) => [...sameAnswerNodes(node), ...partNodes(node)])
      : [...nodes.values()]
  if (faults.length === 0) for (const node of used()) applyDiscriminator(node, resolve, readAt)
  return { root, nodes: used(), draft, ambiguousRefs, faults }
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

function refuse(source: unknown): SchemaFinding | undefined {
  if (!isRecord(source)) return { code: 'not_a_schema', pointer: '' }
  const excess = findExceededLimit(source, LIMITS.schemaBytes)
  return excess && { code: excess.limit === 'bytes' ? 'schema_too_large' : 'schema_too_deep', pointer: excess.pointer }
}
