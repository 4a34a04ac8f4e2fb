import { reachableNodes, sameAnswerNodes, unconditional, type SchemaNode } from '../../../core/tooling.ts'

const namesRead = (test: SchemaNode) =>
  reachableNodes([test], sameAnswerNodes).flatMap((node) => [...node.properties.keys(), ...node.required])

/**
 * Every name that an object may ask, in the order of the page, each with the question that it is a follow-up to. The
 * core orders only the branches that hold, in `group-members.ts`; an outline needs them all at once.
 */
export function askingOrder(certain: SchemaNode[], names: string[]): { name: string; follows?: string }[] {
  const order: { name: string; follows?: string }[] = []
  const depths = new Map<string, number>()
  const seen = new Set<SchemaNode>()

  function place(name: string, reads: string[]) {
    if (depths.has(name)) return
    const trigger = reads.length > 0 ? order.findLastIndex((other) => reads.includes(other.name)) : -1
    const follows = order[trigger]?.name
    const depth = follows === undefined ? 0 : (depths.get(follows) ?? 0) + 1
    const end =
      follows === undefined ? -1 : order.findIndex((other, at) => at > trigger && (depths.get(other.name) ?? 0) < depth)
    depths.set(name, depth)
    order.splice(end < 0 ? order.length : end, 0, { name, follows })
  }

  function visit(starts: SchemaNode[], reads: string[]) {
    const nodes = unconditional(starts).filter((node) => !seen.has(node))
    for (const node of nodes) {
      seen.add(node)
      for (const name of node.properties.keys()) place(name, reads)
    }
    for (const node of nodes) {
      const outcomes = [node.then, node.else].filter((outcome) => outcome !== undefined)
      if (node.if) visit(outcomes, [...reads, ...namesRead(node.if)])
      for (const dependent of node.dependents) visit([dependent.node], [dependent.name])
      for (const { branches } of node.unions) visit(branches, reads)
    }
  }

  visit(certain, [])
  for (const name of names) place(name, [])
  return order
}
