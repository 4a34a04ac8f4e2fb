import type { JsonObject } from '../json.ts'

/** One node of an author's schema, with the spelling of its draft and every `$ref` already worked out. */
export interface SchemaNode {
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
  properties: ReadonlyMap<string, SchemaNode>
  patterns: { source: string; pattern: Pick<RegExp, 'test'>; node: SchemaNode }[]
  additionalProperties?: SchemaNode
  unevaluatedProperties?: SchemaNode
  propertyNames?: SchemaNode
  /** The positions of a tuple; `items` is then for the rest. */
  prefixItems: SchemaNode[]
  items?: SchemaNode
  unevaluatedItems?: SchemaNode
  contains?: SchemaNode
  ref?: SchemaNode
  allOf: SchemaNode[]
  unions: Union[]
  if?: SchemaNode
  then?: SchemaNode
  else?: SchemaNode
  not?: SchemaNode
  /** Nodes that apply once the named property is answered. */
  dependents: { name: string; node: SchemaNode }[]
}

export interface Union {
  keyword: 'oneOf' | 'anyOf'
  pointer: string
  branches: SchemaNode[]
  /** The property that OpenAPI's `discriminator` names. */
  discriminator?: string
}

/** Most nodes have none, and an empty map takes 200 bytes. */
const NO_PROPERTIES: SchemaNode['properties'] = new Map()

export function blankNode(id: number, pointer: string): SchemaNode {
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
    properties: NO_PROPERTIES,
    patterns: [],
    prefixItems: [],
    allOf: [],
    unions: [],
    dependents: [],
  }
}

const present = (nodes: (SchemaNode | undefined)[]) => nodes.filter((node) => node !== undefined)

/** The nodes that may come to describe the same answer as `node`, in some branch. */
export function branchNodes(node: SchemaNode): SchemaNode[] {
  return present([
    node.ref,
    ...node.allOf,
    ...node.unions.flatMap((union) => union.branches),
    node.then,
    node.else,
    ...node.dependents.map((dependent) => dependent.node),
  ])
}

/** Every node that judges the same answer as `node`, tests included. */
export function sameAnswerNodes(node: SchemaNode): SchemaNode[] {
  return present([...branchNodes(node), node.if, node.not])
}

/** The nodes for the parts of the answer. */
export function partNodes(node: SchemaNode): SchemaNode[] {
  return present([
    ...node.properties.values(),
    ...node.patterns.map((entry) => entry.node),
    node.additionalProperties,
    node.unevaluatedProperties,
    node.propertyNames,
    ...node.prefixItems,
    node.items,
    node.unevaluatedItems,
    node.contains,
  ])
}

/** `nodes` and all that `next` leads to, each once. */
export function reachableNodes(nodes: SchemaNode[], next: (node: SchemaNode) => SchemaNode[]): SchemaNode[] {
  const found = new Set(nodes)
  for (const node of found) for (const other of next(node)) found.add(other)
  return [...found]
}
