import { childPointer, isolate } from '../../../core/tooling.ts'
import { useBuilder, type Selection } from '../builder.ts'
import { moveItem, placeBeside } from '../model/arrange.ts'
import { stepAround, stepId, type Item, type Step } from '../model/outline.ts'
import { placeAfter, placeIn, placeOf, siblingsAt, type Place } from '../model/places.ts'
import { titleOf, titleOfStep } from '../model/sentence.ts'
import { moveStep } from '../model/steps.ts'

/** The ways to reorder, for the keyboard, the buttons and dragging alike. Each says where the thing went. */
export function useMoves(focus?: Selection['focus']) {
  const { outline, act, words, t } = useBuilder()
  const moved = (title: string, number: number) => t('moved', { label: isolate(title, words.language), number })

  function toPlace(item: Item, place: Place | undefined) {
    if (!place) return
    const others = siblingsAt(place).filter((other) => other !== item)
    const number = (place.before ? others.indexOf(place.before) : others.length) + 1
    const select = { id: childPointer(place.parent.id, item.name), focus, isSame: true }
    const notice = moved(titleOf(outline, item, words), number)
    const isElsewhere = place.parent !== item.parent
    act(moveItem(outline, item, place), {
      select,
      notice: isElsewhere ? `${notice} ${t('builder:regrouped')}` : notice,
    })
  }

  function beforeStep(step: Step, before: number) {
    const index = before > step.index ? before - 1 : before
    const notice = moved(titleOfStep(outline, step, words), index + 1)
    act(moveStep(outline, step, before), { select: { id: stepId(index), focus, isSame: true }, notice })
  }

  return {
    toPlace,
    nudge(entry: Item | Step, direction: -1 | 1) {
      if ('index' in entry) beforeStep(entry, entry.index + (direction < 0 ? -1 : 2))
      else if (entry.parent) toPlace(entry, placeBeside(outline, entry, direction))
    },
    /** Dropping on the lower half of a row means the line below it, which for a step, group or list is inside. */
    drop(entry: Item | Step, target: Item | Step, isBelow: boolean) {
      if ('index' in entry) {
        const step = stepAround(outline, target.id)
        if (step) beforeStep(entry, step.index + Number(isBelow || step !== target))
      } else if ('index' in target) {
        const step = (!isBelow && outline.steps[target.index - 1]) || target
        toPlace(entry, { ...placeIn(outline, step), before: step === target ? step.children[0] : undefined })
      } else if (!target.parent) {
        toPlace(entry, { parent: target, step: outline.steps[0], before: (outline.steps[0] ?? target).children[0] })
      } else if (isBelow && target.body) toPlace(entry, { parent: target, before: target.children[0] })
      else toPlace(entry, (isBelow ? placeAfter : placeOf)(outline, target))
    },
  }
}
