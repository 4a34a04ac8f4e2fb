import { useState } from 'react'
import type { Selection } from './builder.ts'
import { idAt, outlineOf, type Outline } from './model/outline.ts'

const REMEMBERED = 100

/** `turn` counts the selections, so that each gets a fresh panel. */
export type KeptSelection = Selection & { turn: number }

/** The latest first. */
export type Selections = [KeptSelection, ...KeptSelection[]]

/** What has been selected in the outline. It is held outside the Build view, so that it lasts while another tab is shown. */
export function useSelection() {
  const [selections, setSelections] = useState<Selections>([{ id: '', turn: 0 }])
  const select = (next: Selection) =>
    setSelections((earlier) => {
      const turn = earlier[0].turn + (next.isSame ? 0 : 1)
      return [{ ...next, turn }, ...earlier.slice(0, REMEMBERED)]
    })

  /** Selects what a place in a document describes. False if that has no outline. */
  function selectAt(document: unknown, pointer: string): boolean {
    const outline = outlineOf(document)
    if (outline) select({ id: idAt(outline, pointer), focus: 'outline' })
    return outline !== undefined
  }
  return { selections, select, selectAt }
}

/** The latest selection that is still in the form, since Undo can take back a new question or a new name. */
export function selectionIn({ items, steps }: Outline, selections: Selections): KeptSelection | undefined {
  return selections.find(({ id }) => items.has(id) || steps.some((step) => step.id === id))
}
