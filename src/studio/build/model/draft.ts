import { childPointer, listOf, valueAt } from '../../../core/tooling.ts'
import { editedValue, prune, remove, type Edit } from '../../../authoring/edits/edit.ts'
import { outlineOf, type Outline } from './outline.ts'

/** Why an action was not done. `pointer` is the place in the document that stands in its way. */
export interface Refusal {
  refused: 'badName' | 'takenName' | 'follows' | 'tied' | 'mixedRows' | 'choiceInUse' | 'unwritable'
  pointer?: string
}

/** What an action comes to. */
export type Outcome = Edit[] | Refusal

/** The edits of an action so far, and the document as they leave it. */
export class Draft {
  readonly edits: Edit[] = []
  #document: unknown
  #outline: Outline | undefined

  constructor(outline: Outline) {
    this.#document = outline.document
    this.#outline = outline
  }

  get outline(): Outline | undefined {
    return (this.#outline ??= outlineOf(this.#document))
  }

  at(pointer: string): unknown {
    return valueAt(this.#document, pointer)
  }

  isEmpty(pointer: string): boolean {
    const value = this.at(pointer)
    return typeof value === 'object' && value !== null && Object.keys(value).length === 0
  }

  add(...edits: Edit[]): void {
    this.edits.push(...edits)
    this.#document = editedValue(this.#document, edits)
    this.#outline = undefined
  }

  prune(pointer: string, floor: string): void {
    this.add(...prune(this.#document, pointer, floor))
  }

  /** Takes a value off a list. The list goes too if that empties it, unless it `mayBeEmpty`. */
  drop(list: string, value: unknown, mayBeEmpty = false): void {
    const values = listOf(this.at(list))
    if (!values.includes(value)) return
    this.add(remove(values.length > 1 || mayBeEmpty ? childPointer(list, values.indexOf(value)) : list))
  }
}
