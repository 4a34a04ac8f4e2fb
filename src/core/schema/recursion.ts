import { LIMITS } from '../limits.ts'
import type { SchemaFinding } from './schema-finding.ts'
import { partNodes, sameAnswerNodes, type SchemaNode } from './node.ts'

/** A level of the form takes several nodes when it goes through `$ref` and `allOf`. */
const MAX_CHAIN = 4 * LIMITS.levels

interface Extent {
  size: number
  height: number
}

/** Marks the nodes that lead back to themselves, and finds references that never end or that multiply past reason. */
export function traceReferences(root: SchemaNode): SchemaFinding[] {
  const extents = new Map<SchemaNode, Extent | 'open'>()
  let finding: SchemaFinding | undefined

  function measure(node: SchemaNode, depth: number): Extent {
    const known = extents.get(node)
    if (known === 'open') node.recursive = true
    if (known || finding) return typeof known === 'object' ? known : { size: 1, height: 0 }
    const extent = { size: 'const' in node.assertions ? 0 : 1, height: 0 }
    extents.set(node, 'open')
    for (const child of depth > MAX_CHAIN ? [] : [...sameAnswerNodes(node), ...partNodes(node)]) {
      const inner = measure(child, depth + 1)
      extent.size += inner.size
      extent.height = Math.max(extent.height, inner.height + 1)
    }
    if (depth + extent.height > MAX_CHAIN) finding ??= { code: 'schema_too_deep', pointer: node.pointer }
    if (extent.size > LIMITS.questions) finding ??= { code: 'too_many_questions', pointer: node.pointer }
    extents.set(node, extent)
    return extent
  }

  measure(root, 0)
  finding ??= findCircle([...extents.keys()])
  return finding ? [finding] : []
}

/** A circle that never steps into a property or a row would be followed for ever. */
function findCircle(nodes: SchemaNode[]): SchemaFinding | undefined {
  const state = new Map<SchemaNode, 'open' | 'done'>()
  function visit(node: SchemaNode): SchemaNode | undefined {
    state.set(node, 'open')
    for (const next of sameAnswerNodes(node)) {
      const closer = state.get(next) === 'open' ? node : state.has(next) ? undefined : visit(next)
      if (closer) return closer
    }
    state.set(node, 'done')
    return undefined
  }
  for (const node of nodes) {
    const closer = state.has(node) ? undefined : visit(node)
    if (closer) return { code: 'circular_ref', pointer: closer.pointer + ('$ref' in closer.source ? '/$ref' : '') }
  }
  return undefined
}
