import { useState } from 'react'
import { useBuilder } from '../builder.ts'
import { addItem } from '../model/arrange.ts'
import { TEMPLATES, type NewKind } from '../model/kinds.ts'
import type { Item, Step } from '../model/outline.ts'
import { placeAfter, placeIn } from '../model/places.ts'
import { addStep } from '../model/steps.ts'

/** A new question goes at the end of the selected step, group or list, or else after the selected question. */
export function AddBar({ selected }: { selected: Item | Step }) {
  const { outline, act, t } = useBuilder()
  const [isOpen, setOpen] = useState(false)
  if (!outline.root.body) return null

  function add({ id, edits }: ReturnType<typeof addStep>) {
    setOpen(false)
    act(edits, { select: { id, focus: 'label' } })
  }
  const place = 'index' in selected || selected.body ? placeIn(outline, selected) : placeAfter(outline, selected)
  return (
    <div className="studio-add" onKeyDown={({ key }) => key === 'Escape' && setOpen(false)}>
      <button
        type="button"
        className="studio-button studio-primary"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {t('builder:addQuestion')}
      </button>
      {isOpen && (
        <div className="studio-kinds" role="group" aria-label={t('builder:addQuestion')}>
          {(Object.keys(TEMPLATES) as NewKind[]).map((kind) => (
            <button
              key={kind}
              type="button"
              className="studio-button"
              onClick={() => add(addItem(outline, kind, place))}
            >
              {t(`builder:kind.${kind}`)}
            </button>
          ))}
        </div>
      )}
      {outline.root.kind === 'form' && (
        <button type="button" className="studio-button" onClick={() => add(addStep(outline))}>
          {t('builder:addStep')}
        </button>
      )}
    </div>
  )
}
