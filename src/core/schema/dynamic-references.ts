import type { Resolver } from './references.ts'
import { partNodes, sameAnswerNodes, type SchemaNode } from './node.ts'

/**
 * Points each `$dynamicRef` or `$recursiveRef` at the outermost anchor of its name on the way from the root. Where the
 * ways to one disagree it keeps its own anchor, since a node is read only once; those nodes are returned.
 * `anchorNames` has the name for each node with such a reference, and may grow as `read` reads further nodes.
 */
export function resolveDynamicReferences(
  root: SchemaNode,
  anchorNames: Map<SchemaNode, string>,
  resolver: Resolver,
  read: (pointer: string) => SchemaNode,
): SchemaNode[] {
  const targets = new Map<SchemaNode, Set<SchemaNode>>()
  for (const name of new Set(anchorNames.values())) {
    const reachedUnder = new Map<string | undefined, Set<SchemaNode>>([[undefined, new Set([root])]])
    for (const [outermost, nodes] of reachedUnder) {
      for (const node of nodes) {
        const anchor = outermost ?? resolver.dynamicAnchor(name, node.pointer)
        const isDynamic = anchorNames.get(node) === name
        const ref = isDynamic && anchor !== undefined ? read(anchor) : node.ref
        if (isDynamic && ref) targets.set(node, (targets.get(node) ?? new Set<SchemaNode>()).add(ref))
        const reached = reachedUnder.get(anchor) ?? new Set()
        reachedUnder.set(anchor, reached)
        for (const next of [...sameAnswerNodes({ ...node, ref }), ...partNodes(node)]) reached.add(next)
      }
    }
  }
  for (const [node, found] of targets) if (found.size === 1) [node.ref] = found
  return [...anchorNames.keys()].filter((node) => targets.get(node)?.size !== 1)
}
