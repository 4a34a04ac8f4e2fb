import { member } from '../json.ts'
import { isLower, isStrict, isUpper, type Bound } from './date-ranges.ts'
import type { Slot } from './outline.ts'
import { error, warning, type Problem } from './problem.ts'

/** A selector at one place of use, and the answers that it names from there. */
export interface Reference {
  role: 'choices' | 'bound' | 'condition'
  bound?: Bound
  text: string
  pointer: string
  from: Slot
  found: Slot[]
}

export function* checkCycles(references: Reference[]): Iterable<Problem> {
  for (const cycle of findCycles(references.filter(({ role }) => role === 'choices'))) {
    const message = `The choices go round in a circle (${route(cycle)}), so there are never any. Take them from a question that the citizen types in.`
    yield error(cycle.closing.pointer, 'selector_cycle', message)
  }
  for (const cycle of findCycles(references.filter(({ role }) => role === 'bound'))) {
    const bounds = cycle.steps.flatMap(({ bound }) => bound ?? [])
    const isOneWay = bounds.every(isLower) || bounds.every(isUpper)
    const isImpossible = isOneWay && bounds.some(isStrict) && bounds.every(({ written }) => !member(written, 'offset'))
    const start = `The bounds go round in a circle (${route(cycle)})`
    yield isImpossible || cycle.steps.length === 1
      ? error(
          cycle.closing.pointer,
          'selector_cycle',
          `${start}, so an answer is compared with itself. Remove one, or name another question.`,
        )
      : warning(
          cycle.closing.pointer,
          'selector_cycle',
          `${start}, so one mistake shows as several errors. Keep the bound on the later question only.`,
        )
  }
}

interface Cycle {
  /** The first few, in a long cycle. */
  steps: Reference[]
  closing: Reference
}

const MAX_STEPS = 12

function route({ steps, closing }: Cycle): string {
  const paths = steps.map(({ from }) => from.path)
  return [...paths, ...(steps.at(-1) === closing ? [] : ['…']), paths[0]].join(' → ')
}

/** A depth-first search with its own stack, since a chain of selectors can be longer than the call stack. */
function* findCycles(references: Reference[]): Iterable<Cycle> {
  const edges = new Map<Slot, { reference: Reference; to: Slot }[]>()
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
    const path: { slot: Slot; next: number; taken?: Reference }[] = [{ slot: start, next: 0 }]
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
