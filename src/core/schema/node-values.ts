import { readLabels, type Labels } from '../labels.ts'
import type { SchemaNode } from './node.ts'

/** The most specific of some value that nodes carry. */
export function lastValue(nodes: SchemaNode[], pick: (node: SchemaNode) => unknown): unknown {
  return nodes.map(pick).findLast((value) => value !== undefined)
}

/** The most specific of some text that nodes carry. */
export function lastText(nodes: SchemaNode[], pick: (node: SchemaNode) => unknown): Labels | undefined {
  return nodes.map((node) => readLabels(pick(node))).findLast(Boolean)
}
