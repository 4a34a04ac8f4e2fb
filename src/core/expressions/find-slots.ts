// How the names in an expression find their questions in a form's outline, as read-answers.ts does among answers.
import type { Selector } from '../evaluate/links/selectors.ts'
import { periodTypeOf } from '../lint/outline/moment-type.ts'
import type { Slot } from '../lint/outline/outline.ts'
import type { Kind, Type } from './signatures.ts'
import type { AnswerReference } from './syntax.ts'

/** `among` are the names that could have stood in place of the `lost` one. */
export type Found = { slot: Slot; isList: boolean } | { lost: string; among: string[] }

/** Lists of lists are followed so far, since a recursive one has no end. */
const MAX_LISTS = 8

const isList = (slot: Slot) => slot.types.has('array')

/** A list's rows, through lists of lists. Anything else is its own entry. */
export function entryOf(slot: Slot, lists = MAX_LISTS): Slot {
  const row = lists > 0 ? slot.rows.at(-1) : undefined
  return row ? entryOf(row, lists - 1) : slot
}

/** A slot and those around it, from the inside out. */
const outwards = (slot: Slot | undefined): Slot[] => (slot ? [slot, ...outwards(slot.parent)] : [])

const namesIn = (slot: Slot) => [...slot.properties.keys()].filter((name) => name !== '*')

/** The names that an expression on this slot can start with, the nearest first. */
export const namesInScope = (from: Slot) => [...new Set(outwards(from).flatMap(namesIn))]

/** The names that can follow a slot's name and a dot. */
export const namesWithin = (slot: Slot) => namesIn(entryOf(slot))

function follow(start: Slot, keys: string[]): Found {
  let slot = start
  let passedList = false
  for (const key of keys) {
    const row = /^\d+$/.test(key) ? (slot.rows.find(({ name }) => name === key) ?? slot.rows.at(-1)) : undefined
    const { properties } = entryOf(slot)
    const next = row ?? properties.get(key) ?? properties.get('*')
    if (!next) return { lost: key, among: namesWithin(slot) }
    passedList ||= !row && isList(slot)
    slot = next
  }
  return { slot, isList: passedList || isList(slot) }
}

export function findByName(keys: string[], from: Slot): Found {
  const [name = ''] = keys
  if (name === 'self') return follow(from, keys.slice(1))
  const group = outwards(from).find(({ properties }) => properties.has(name))
  return group ? follow(group, keys) : { lost: name, among: namesInScope(from) }
}

function findBySelector({ up, keys }: Selector, from: Slot): Found {
  const around = outwards(from.parent).filter((slot) => !isList(slot) || !slot.parent)
  const start = up === undefined ? outwards(from).at(-1) : around[up]
  return start ? follow(start, keys) : { lost: keys[0] ?? '', among: [] }
}

/** Where a rule's `at` leads. A group's rule looks among the group's own questions first. */
export function findTarget(at: Selector, from: Slot): Found {
  const own = from.types.has('object') && !at.up ? follow(from, at.keys) : undefined
  return own && 'slot' in own ? own : findBySelector(at, from)
}

export const findReference = (reference: AnswerReference, from: Slot) =>
  reference.kind === 'name' ? findByName(reference.keys, from) : findBySelector(reference.selector, from)

const KINDS: Record<string, Kind> = {
  number: 'number',
  integer: 'number',
  string: 'text',
  boolean: 'boolean',
  object: 'group',
}

export function typeOfSlot(slot: Slot): Type {
  const entry = entryOf(slot)
  const [only, ...others] = new Set([...entry.types].map((type) => KINDS[type]))
  const moment = periodTypeOf(entry)
  const kind = others.length > 0 || !only ? 'unknown' : only === 'text' && moment && moment !== 'month' ? moment : only
  return { kind: kind === 'datetime' ? 'date' : kind, isList: isList(slot) }
}
