import { childPointer, isWithin, pointerKeys } from '../../core/pointer.ts'
import type { Issue } from '../../core/questions/question.ts'
import type { Transfer } from './uploads.ts'

/** What a page remembers of a question besides its answer. */
export interface Mark {
  /** Its error has been shown, and stays until it is put right. */
  flagged?: boolean
  /** An error that only the server found, and the answer that it was about. */
  refusal?: { issue: Issue; value: unknown }
  /** For `__enumFrom`: where each chosen value came from. One without a value waits for its source to be retyped. */
  followed?: { source?: string; value: unknown }[]
  /** Its choice was removed along with the source. */
  cleared?: boolean
  rowKeys?: number[]
  transfers?: Transfer[]
}

const UNMARKED: Mark = {}

export class Marks {
  #marks = new Map<string, Mark>()

  at(pointer: string): Mark {
    return this.#marks.get(pointer) ?? UNMARKED
  }

  set(pointer: string, change: Mark): void {
    this.#marks.set(pointer, { ...this.at(pointer), ...change })
  }

  entries(): [string, Mark][] {
    return [...this.#marks]
  }

  /** Makes marks follow their rows. `order` lists the old index of each row that remains. Returns those dropped. */
  reorder(list: string, order: number[]): Mark[] {
    const newIndex = new Map(order.map((old, index) => [String(old), index]))
    const moved = (pointer: string | undefined) => {
      if (pointer === undefined || pointer === list || !isWithin(pointer, list)) return pointer
      const [row = '', ...rest] = pointerKeys(pointer.slice(list.length))
      const index = newIndex.get(row)
      return index === undefined ? undefined : childPointer(list, index, ...rest)
    }
    const before = this.entries()
    this.#marks.clear()
    return before.flatMap(([pointer, mark]) => {
      const to = moved(pointer)
      if (to === undefined) return [mark]
      this.#marks.set(to, {
        ...mark,
        followed: mark.followed?.map((entry) => ({ ...entry, source: moved(entry.source) })),
      })
      return []
    })
  }
}
