import { member, textOf } from '../../json.ts'
import type { Labels } from '../../labels.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { lastText } from '../../schema/node-values.ts'

/** A choice's text in a directive that is keyed by value. */
export function enumLabelsOf(nodes: SchemaNode[], value: unknown, directive = '__enumLabels'): Labels | undefined {
  // A list of plain values is labelled by its entries, joined with commas.
  const key = Array.isArray(value) ? value.flat(Infinity).map(textOf).join() : textOf(value)
  return lastText(nodes, (node) => member(node.directives[directive], key))
}
