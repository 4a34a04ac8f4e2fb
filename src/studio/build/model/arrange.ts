// Adding and moving questions.
import { childPointer, parentPointer } from '../../../core/tooling.ts'
import { insert, lastKey, move, set, type Edit } from '../../../authoring/edits/edit.ts'
import { askingOf } from './branch.ts'
import { dependentsOf } from './dependents.ts'
import { Draft, type Outcome } from './draft.ts'
import { TEMPLATES, type NewKind } from './kinds.ts'
import { newName } from './new-name.ts'
import { bodyUi, isInside, type Item, type Outline } from './outline.ts'
import { listAt, orderLists, placeIn, placeOf, siblingsAt, type Place } from './places.ts'
import { referencesIn, slotsAround } from './references.ts'
import { namesTaken } from './rename.ts'
import { isRequired, setRequired } from './settings.ts'

/** The questions from a place onwards. */
function following({ parent, before }: Place): Item[] {
  return before ? parent.children.slice(parent.children.indexOf(before)) : []
}

const keyAfter = (place: Place, holder: string) => following(place).find((other) => other.holder === holder)?.name

/** A new question is required, as most are. Its name is new to the whole form, so no expression can mistake it. */
export function addItem(outline: Outline, kind: NewKind, place: Place): { id: string; edits: Edit[] } {
  const taken = outline.slots.flatMap((slot) => namesTaken(slot))
  const name = newName(kind, taken)
  const body = place.parent.body?.pointer ?? place.parent.pointer

  const draft = new Draft(outline)
  if (!['guidance', 'computed'].includes(kind)) draft.add(insert(`${body}/required`, name))
  draft.add(set(childPointer(body, 'properties', name), TEMPLATES[kind], keyAfter(place, body)))
  listAt(draft, outline, name, place)
  return { id: childPointer(place.parent.id, name), edits: draft.edits }
}

export function moveItem(outline: Outline, item: Item, place: Place): Outcome {
  if (place.before === item || isInside(place.parent, item)) return []
  if (place.parent !== item.parent) return moveAcross(outline, item, place)
  const draft = new Draft(outline)
  return listAt(draft, outline, item.name, place) ? draft.edits : moveInWriting(outline, item, place)
}

/** With no list to say otherwise, a follow-up is asked right after its trigger, so it can pass only the trigger's others. */
function moveInWriting(outline: Outline, item: Item, place: Place): Outcome {
  const peers = place.parent.children.filter(({ follows }) => follows === item.follows)
  const others = peers.filter((peer) => peer !== item)
  const next = following(place).find((other) => others.includes(other))
  const neighbour = next ?? others.at(-1)
  if (!neighbour || next === peers[peers.indexOf(item) + 1])
    return item.follows === undefined ? [] : { refused: 'follows' }
  if (item.holder !== undefined && neighbour.holder === item.holder)
    return [move(item.pointer, `${item.holder}/properties`, next?.name)]

  const [own, other] = [item, neighbour].map((one) => {
    const asking = askingOf(outline, one)
    return asking.when === 'condition' ? asking.branch.pointer : undefined
  })
  const list = parentPointer(own ?? '')
  if (!own || !other || lastKey(list) !== 'allOf' || parentPointer(other) !== list)
    return { refused: 'unwritable', pointer: neighbour.pointer }
  return [move(own, list, Number(lastKey(other)) + (next ? 0 : 1))]
}

/** Into another object, where its answer has another address. So nothing may name it, nor it anything outside itself. */
function moveAcross(outline: Outline, item: Item, place: Place): Outcome {
  const { body } = place.parent
  if (!body || item.holder === undefined) return { refused: 'unwritable', pointer: item.pointer }
  const isTied = referencesIn(outline).some(
    ({ from, to }) =>
      slotsAround(from).includes(item.slot) && (to === item.slot || !slotsAround(to).includes(item.slot)),
  )
  if (isTied || askingOf(outline, item).when !== 'always' || dependentsOf(outline, item).length > 0)
    return { refused: 'tied' }
  if (namesTaken(body.slot).includes(item.name)) return { refused: 'takenName' }

  const draft = new Draft(outline)
  draft.add(...setRequired(outline, item, false))
  for (const list of orderLists(outline, item.parent)) draft.drop(list, item.name, true)
  draft.add(move(item.pointer, `${body.pointer}/properties`, keyAfter(place, body.pointer)))
  if (isRequired(outline, item)) draft.add(insert(`${body.pointer}/required`, item.name))
  if (outline.base && draft.at(item.ui) !== undefined) draft.add(move(item.ui, bodyUi(place.parent)))
  listAt(draft, outline, item.name, place)
  return draft.edits
}

/** One place up or down, or on to the neighbouring step. Nothing at either end. */
export function placeBeside(outline: Outline, item: Item, direction: -1 | 1): Place | undefined {
  const place = placeOf(outline, item)
  const isListed = orderLists(outline, item.parent).length > 0
  const peers = siblingsAt(place).filter(({ follows }) => isListed || follows === item.follows)
  const index = peers.indexOf(item)
  if (peers[index + direction]) return { ...place, before: peers[direction < 0 ? index - 1 : index + 2] }
  // Asking for the impossible gets the author the reason.
  if (!isListed && item.follows !== undefined) return { ...place, before: peers[index + 1] }
  const step = place.step && outline.steps[place.step.index + direction]
  return step && { ...placeIn(outline, step), before: direction > 0 ? step.children[0] : undefined }
}
