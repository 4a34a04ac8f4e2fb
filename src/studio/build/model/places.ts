// Where a question stands among the others, and what decides that: steps, `ui:order`, or the order of writing.
import { stringsOf, valueAt } from '../../../core/tooling.ts'
import { insert } from '../../../authoring/edits/edit.ts'
import type { Draft } from './draft.ts'
import { bodyUi, stepOf, type Item, type Outline, type Step } from './outline.ts'

/** Among the questions of `parent`, on a `step` if that is the form and it has any. Last, unless `before` another. */
export interface Place {
  parent: Item
  step?: Step
  before?: Item
}

export const siblingsAt = ({ parent, step }: Place) => (step ?? parent).children

function uiOrderOf({ document, base }: Outline, parent: Item): string | undefined {
  const lists = base ? ['ui:order', 'ui:options/order'].map((option) => `${bodyUi(parent)}/${option}`) : []
  return lists.find((list) => Array.isArray(valueAt(document, list)))
}

/** The lists that name the questions of `parent`. */
export function orderLists(outline: Outline, parent: Item | undefined): string[] {
  const steps = parent === outline.root ? outline.steps.map(({ pointer }) => `${pointer}/fields`) : []
  const order = parent && uiOrderOf(outline, parent)
  return order ? [...steps, order] : steps
}

/** Names what a list has left to come last, so that it stays where it is. */
export function listAll(draft: Draft, list: string, items: Item[]): void {
  const star = stringsOf(draft.at(list)).indexOf('*')
  const unlisted = items.filter(({ name }) => !stringsOf(draft.at(list)).includes(name))
  draft.add(...unlisted.map(({ name }, index) => insert(list, name, star < 0 ? undefined : star + index)))
}

/** Lists a name at a place. False where no list decides the order. */
export function listAt(draft: Draft, outline: Outline, name: string, place: Place): boolean {
  const { parent, step, before } = place
  const list = step ? `${step.pointer}/fields` : uiOrderOf(outline, parent)
  if (!list) return false
  for (const other of step ? outline.steps : []) draft.drop(`${other.pointer}/fields`, name, true)
  draft.drop(list, name, true)
  listAll(
    draft,
    list,
    siblingsAt(place).filter((sibling) => sibling.name !== name),
  )
  draft.add(insert(list, name, before && stringsOf(draft.at(list)).indexOf(before.name)))
  return true
}

export function placeOf(outline: Outline, item: Item): Place {
  return { parent: item.parent ?? item, step: stepOf(outline, item), before: item }
}

export function placeAfter(outline: Outline, item: Item): Place {
  const place = placeOf(outline, item)
  const siblings = siblingsAt(place)
  return { ...place, before: siblings[siblings.indexOf(item) + 1] }
}

/** The end of a step, a group, a list or the form. */
export function placeIn({ root, steps }: Outline, holder: Item | Step): Place {
  if ('index' in holder) return { parent: root, step: holder }
  return { parent: holder, step: holder === root ? steps.at(-1) : undefined }
}
