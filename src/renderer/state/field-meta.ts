import { childPointer, isWithin, pointerKeys, type Issue, type Question } from '../../core/runtime.ts'
import type { Transfer } from './transfer.ts'

/** A row, a named entry or a file that the citizen removed, with all that it takes to bring it back. */
export interface Removal {
  /** Its place among its neighbours. */
  index: number
  /** The row or entry as it was asked, or the upload's id. */
  part: Question | string
  /** The marks of the part, by their pointers from it. */
  marks?: [string, FieldMeta][]
}

/** What a page remembers of a question besides its answer. */
export interface FieldMeta {
  /** Its error has been shown, and stays until it is put right. */
  flagged?: boolean
  /** An error that only the server found, and the answer that it was about. */
  serverError?: { issue: Issue; value: unknown }
  /** For `__enumFrom`: where each chosen value came from. One without a value waits for its source to be retyped. */
  followed?: { source?: string; value: unknown }[]
  /** Its choice was removed along with the source. */
  cleared?: boolean
  /** What it had chosen when a row or entry was removed. */
  chosenBefore?: Map<Removal, unknown>
  /** What was removed from it and can be brought back, oldest first. */
  removals?: Removal[]
  /** The office has asked for it to be corrected. */
  returned?: boolean
  /** The answer that the office saw there. */
  sentValue?: unknown
  rowKeys?: number[]
  transfers?: Transfer[]
}

const NO_META: FieldMeta = {}

export class FieldMetaMap {
  #marks = new Map<string, FieldMeta>()

  at(pointer: string): FieldMeta {
    return this.#marks.get(pointer) ?? NO_META
  }

  set(pointer: string, change: FieldMeta): void {
    this.#marks.set(pointer, { ...this.at(pointer), ...change })
  }

  entries(): [string, FieldMeta][] {
    return [...this.#marks]
  }

  /** Takes out the marks of a question and of all within it, and gives them by their pointers from it. */
  take(pointer: string): [string, FieldMeta][] {
    const taken = this.entries().filter(([at]) => isWithin(at, pointer))
    for (const [at] of taken) this.#marks.delete(at)
    return taken.map(([at, mark]) => [at.slice(pointer.length), mark])
  }

  /** Makes marks follow their rows. `order` lists the old index of each row that remains. */
  reorder(list: string, order: number[]): void {
    const newIndex = new Map(order.map((old, index) => [String(old), index]))
    const moved = (pointer: string | undefined) => {
      if (pointer === undefined || pointer === list || !isWithin(pointer, list)) return pointer
      const [row = '', ...rest] = pointerKeys(pointer.slice(list.length))
      const index = newIndex.get(row)
      return index === undefined ? undefined : childPointer(list, index, ...rest)
    }
    const before = this.entries()
    this.#marks.clear()
    for (const [pointer, mark] of before) {
      const to = moved(pointer)
      if (to === undefined) continue
      this.#marks.set(to, {
        ...mark,
        followed: mark.followed?.map((entry) => ({ ...entry, source: moved(entry.source) })),
      })
    }
  }
}
