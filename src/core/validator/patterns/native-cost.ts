import type { PatternNode, PatternTree } from './pattern-tree.ts'

/** Repeats of more than one character are followed this far, and count as endless past it. */
const MAX_TURNS = 16
const MAX_VISITS = 100_000

/** At most how many steps a backtracking engine takes over a text of this length. */
function worstSteps(root: PatternNode, length: number): number {
  let visits = 0
  /** `after` is the cost of the rest of the pattern, paid once for each way in which `node` can match. */
  function cost(node: PatternNode, after: number): number {
    if (visits++ > MAX_VISITS) return Infinity
    switch (node.type) {
      case 'sequence':
        return node.parts.reduceRight((rest, part) => cost(part, rest), after)
      case 'choice':
        return node.parts.reduce((sum, part) => sum + cost(part, after), 0)
      case 'look':
        return cost(node.body, 1) + after
      case 'backreference':
        return length + after
      case 'repeat': {
        const { body, min, max = Infinity } = node
        if (body.type === 'character') return Math.min(max, length) + (Math.min(max - min, length) + 1) * after
        if (max > MAX_TURNS) return Infinity
        let total = after
        for (let turn = max; turn > 0; turn--) total = cost(body, total) + (turn > min ? after : 0)
        return total
      }
      default:
        return 1 + after
    }
  }
  return cost(root, 1)
}

/** Whether the engine's own `RegExp` is sure to be quick on any text, short or long. When in doubt, it is not. */
export function isAlwaysQuick({ root }: PatternTree): boolean {
  return worstSteps(root, 32) <= 4000 && worstSteps(root, 2 ** 20) <= 32 * 2 ** 20
}
