import type { Slot } from './outline.ts'
import type { Reference } from './follow-selector.ts'

interface Cycle<Step> {
  /** The first few, in a long cycle. */
  steps: Step[]
  closing: Step
}

const MAX_STEPS = 12

export function describeCycle({ steps, closing }: Cycle<Reference>): string {
  const paths = steps.map(({ from }) => from.path)
  return [...paths, ...(steps.at(-1) === closing ? [] : ['…']), paths[0]].join(' → ')
}

/** A depth-first search with its own stack, since a chain of selectors can be longer than the call stack. */
export function* findCycles<Step extends Reference>(references: Step[]): Iterable<Cycle<Step>> {
  const edges = new Map<Slot, { reference: Step; to: Slot }[]>()
  for (const reference of references) {
    // A multiple choice carries the directive on the list, and is named by its entries.
    const from = reference.from.rows[0] ?? reference.from
    const list = edges.get(from) ?? []
    edges.set(from, list)
    list.push(...reference.found.map((to) => ({ reference, to })))
  }
  const depths = new Map<Slot, number | 'done'>()
  for (const start of edges.keys()) {
    if (depths.has(start)) continue
    const path: { slot: Slot; next: number; taken?: Step }[] = [{ slot: start, next: 0 }]
    depths.set(start, 0)
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const edge = edges.get(top.slot)?.[top.next++]
      if (!edge) {
        depths.set(top.slot, 'done')
        path.pop()
        continue
      }
      top.taken = edge.reference
      const depth = depths.get(edge.to)
      if (depth === undefined) depths.set(edge.to, path.push({ slot: edge.to, next: 0 }) - 1)
      else if (depth !== 'done') {
        yield {
          steps: path.slice(depth, depth + MAX_STEPS).flatMap(({ taken }) => taken ?? []),
          closing: edge.reference,
        }
      }
    }
  }
}
