import type { SchemaNode } from './node.ts'

/** What one node says about a property, whether it declares it, matches it by pattern or takes it as additional. */
export function propertyNodes(node: SchemaNode, name: string): SchemaNode[] {
  const declared = node.properties.get(name)
  const nodes = declared ? [declared] : []
  for (const entry of node.patterns) if (entry.pattern.test(name)) nodes.push(entry.node)
  return nodes.length === 0 && node.additionalProperties ? [node.additionalProperties] : nodes
}

export function rowNodes(node: SchemaNode, index: number): SchemaNode[] {
  const row = node.prefixItems[index] ?? node.items
  return row ? [row] : []
}
