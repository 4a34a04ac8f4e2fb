import { readSelector } from '../../evaluate/links/selectors.ts'
import type { Nearest } from '../nearest.ts'
import type { Slot } from './outline.ts'
import { quote } from '../finding.ts'

export type Followed = { found: Slot[] } | { miss: string; meant?: string }

const MAX_LISTS = 8

/** The entries of a list, through lists of lists; anything else is its own entry. */
function entriesOf(slot: Slot, lists = MAX_LISTS): Slot[] {
  const rows = lists > 0 ? slot.rows.flatMap((row) => entriesOf(row, lists - 1)) : []
  return rows.length === 0 || slot.types.size > 1 ? [slot, ...rows] : rows
}

function childrenNamed(slot: Slot, key: string): Slot[] {
  const row = /^\d+$/.test(key)
    ? (slot.rows.find(({ name }) => name === key) ?? slot.rows.find(({ name }) => name === '[]'))
    : undefined
  return row ? [row] : entriesOf(slot).flatMap(({ properties }) => properties.get(key) ?? properties.get('*') ?? [])
}

/** The object around a slot, past any lists; as at run time, a list at the root counts as one. */
function objectAround(slot: Slot | undefined): Slot | undefined {
  return slot?.isRow && slot.parent?.parent ? objectAround(slot.parent) : slot?.parent
}

function walk(start: Slot, keys: string[]): { found: Slot[]; reached: Slot; lost?: string } {
  let found = [start]
  for (const key of keys) {
    const next = found.flatMap((slot) => childrenNamed(slot, key)).slice(0, 100)
    if (next.length === 0) return { found: [], reached: found[0] ?? start, lost: key }
    found = next
  }
  return { found, reached: start }
}

/** The slots that a selector can name for the question at `from`, by the same steps that it takes among answers. */
export function followSelector(text: string, from: Slot, root: Slot, nearest: Nearest): Followed {
  const selector = readSelector(text)
  if (!selector) return { miss: 'it is not written like "applicant.name", "./from", "../x" or "/a/b"' }
  let start: Slot | undefined = selector.up === undefined ? root : from
  for (let left = selector.up ?? -1; left >= 0 && start; left--) start = objectAround(start)
  if (!start) return { miss: 'it goes up past the root of the form' }

  const { found, reached, lost } = walk(start, selector.keys)
  if (lost === undefined) return { found }
  const miss = `${reached.parent ? quote(reached.path) : 'the root'} has no question ${quote(lost)}`
  const path = selector.keys.join('.')
  const elsewhere: [Slot | undefined, string][] = [
    [objectAround(from), `./${path}`],
    [root, path],
  ]
  const moved = elsewhere.find(([other]) => other && walk(other, selector.keys).lost === undefined)?.[1]
  const name = moved === undefined ? nearest(lost, namesIn(reached)) : undefined
  const respelt = name && text.replace(/[^./[\]]+/g, (key) => (key === lost ? name : key))
  return { miss, meant: [moved, respelt].find((meant) => meant !== undefined && meant !== text) }
}

function* namesIn(slot: Slot): Iterable<string> {
  for (const entry of entriesOf(slot)) yield* entry.properties.keys()
}

/** A selector at one place of use, and the single answers that it names from there. */
export interface Reference {
  text: string
  pointer: string
  from: Slot
  found: Slot[]
}

/** Nothing for a selector that names no answer, which is reported for every directive alike. */
export function referenceTo(text: unknown, from: Slot, pointer: string, root: Slot): Reference | undefined {
  if (typeof text !== 'string') return undefined
  const followed = followSelector(text, from, root, () => undefined)
  return 'miss' in followed
    ? undefined
    : { text, pointer, from, found: followed.found.flatMap((slot) => entriesOf(slot)) }
}
