import { stringsOf } from '../../json.ts'
import type { Slot } from '../../lint/outline/outline.ts'

/** The questions of two versions of a form, each with the one that holds its answer in the other. */
export class SlotPairs {
  readonly before: [Slot, ...Slot[]]
  readonly after: [Slot, ...Slot[]]
  readonly #later = new Map<Slot, Slot | undefined>()

  constructor(before: [Slot, ...Slot[]], after: [Slot, ...Slot[]]) {
    this.before = before
    this.after = after
  }

  laterOf(slot: Slot): Slot | undefined {
    if (!slot.parent) return this.after[0]
    if (!this.#later.has(slot)) this.#later.set(slot, findPart(slot, this.laterOf(slot.parent)))
    return this.#later.get(slot)
  }

  /** The part of `earlier` whose answer goes to `later`. */
  earlierOf(later: Slot, earlier: Slot): Slot | undefined {
    const parts = later.isRow ? earlier.rows : [...earlier.properties.values()]
    const named = parts.find((part) => part.name === later.name && this.laterOf(part) === later)
    return named ?? parts.find((part) => this.laterOf(part) === later)
  }
}

export const isAsked = ({ declared }: Slot) => declared.length === 0 || declared.some((node) => !node.never)

function findPart({ name, isRow }: Slot, holder: Slot | undefined): Slot | undefined {
  if (isRow) return holder?.rows.find((row) => row.name === name) ?? holder?.rows.find((row) => row.name === '[]')
  const isRenamed = (slot: Slot) => slot.nodes.some((node) => stringsOf(node.directives.__renamedFrom).includes(name))
  const properties = holder?.properties ?? new Map<string, Slot>()
  return [properties.get(name) ?? [...properties.values()].find(isRenamed) ?? properties.get('*')].find(
    (slot) => slot && isAsked(slot),
  )
}
