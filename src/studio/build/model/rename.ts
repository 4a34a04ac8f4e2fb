import { childPointer, isWithin, stringsOf, valueAt, type Slot } from '../../../core/tooling.ts'
import { insert, rename, set, type Edit } from '../../../authoring/edits/edit.ts'
import { Draft, type Outcome } from './draft.ts'
import { mentionsIn, type Mention } from './mentions.ts'
import type { Item, Outline } from './outline.ts'
import { orderLists } from './places.ts'
import { judgesOf, referencesIn, slotsAround, type Reference } from './references.ts'

/** What a selector and an expression can both say without quotes. */
const NAME = /^(?!(self|true|false|__.*)$)[\p{L}_][\p{L}\p{M}\p{N}_\u200c]*$/u

const earlierNames = (slot: Slot) => slot.nodes.flatMap((node) => stringsOf(node.directives.__renamedFrom))

/** The names that a new question of an object must not take, since drafts may hold answers under them. */
export function namesTaken(object: Slot, except?: Slot): string[] {
  const others = [...object.properties.values()].filter((other) => other !== except)
  return others.flatMap((other) => [other.name, ...earlierNames(other)])
}

/** Gives a question another name, wherever the form uses it, and records the old one so that drafts keep their answer. */
export function renameItem(outline: Outline, item: Item, name: string): Outcome {
  if (name === item.name) return []
  if (!NAME.test(name)) return { refused: 'badName' }
  const { slots, mentions } = namesakes(outline, item)
  const references = referencesIn(outline)
  const isTaken = (slot: Slot) => slot.parent && namesTaken(slot.parent, slot).includes(name)
  if (slots.some(isTaken) || references.some((reference) => wouldMislead(reference, slots, name)))
    return { refused: 'takenName' }

  const items = [...outline.items.values()].filter(({ slot }) => slots.includes(slot))
  const draft = new Draft(outline)
  draft.add(
    ...respell(
      outline,
      references.filter(({ to }) => slots.includes(to)),
      name,
    ),
  )
  for (const pointer of new Set(items.filter(({ holder }) => holder !== undefined).map((one) => one.pointer))) {
    const list = `${pointer}/__metadata/__renamedFrom`
    draft.add(insert(list, item.name))
    draft.drop(list, name)
  }
  const all = [...mentions, ...items.flatMap((one) => listings(outline, one))]
  const keys = [...new Set(all.filter(({ isKey }) => isKey).map(({ pointer }) => pointer))]
  draft.add(...all.filter(({ isKey }) => !isKey).map(({ pointer }) => set(pointer, name)))
  draft.add(...redirect(outline, keys, name))
  // From the inside out, since a key may be on the way to another.
  draft.add(...keys.sort((a, b) => b.length - a.length).map((pointer) => rename(pointer, name)))
  return draft.edits
}

/** The question at every use of the definitions that name it, and each place where they do. */
function namesakes(outline: Outline, item: Item): { slots: Slot[]; mentions: Mention[] } {
  const candidates = outline.slots.flatMap((slot) =>
    slot.name === item.name && !slot.isRow && slot.parent
      ? { slot, mentions: judgesOf(slot.parent).flatMap((node) => mentionsIn(outline, node, item.name)) }
      : [],
  )
  const found = new Set(candidates.filter(({ slot }) => slot === item.slot))
  for (const { mentions } of found) {
    const pointers = new Set(mentions.map(({ pointer }) => pointer))
    for (const other of candidates) if (other.mentions.some(({ pointer }) => pointers.has(pointer))) found.add(other)
  }
  const mentions = new Map(
    [...found].flatMap((one) => one.mentions.map((mention) => [mention.pointer, mention] as const)),
  )
  return { slots: [...found].map(({ slot }) => slot), mentions: [...mentions.values()] }
}

/** Whether an expression would find another question than before, because the nearest of a name wins. */
function wouldMislead({ isSought, from, to }: Reference, renamed: Slot[], name: string): boolean {
  if (!isSought || !to.parent) return false
  const around = slotsAround(from)
  const nearer = around.slice(0, around.indexOf(to.parent))
  if (renamed.includes(to)) return nearer.some(({ properties }) => properties.has(name))
  return to.name === name && renamed.some(({ parent }) => parent && nearer.includes(parent))
}

function respell({ document }: Outline, references: Reference[], name: string): Edit[] {
  return [...new Set(references.map(({ pointer }) => pointer))].map((pointer) => {
    const uses = references.filter((reference) => reference.pointer === pointer)
    const stretches = [...new Map(uses.map(({ start, end }) => [start, end]))].sort(([a], [b]) => b - a)
    const written = String(valueAt(document, pointer))
    return set(
      pointer,
      stretches.reduce((text, [start, end]) => text.slice(0, start) + name + text.slice(end), written),
    )
  })
}

/** Its place in the steps and the uiSchema. */
function listings(outline: Outline, item: Item): Mention[] {
  const listed = orderLists(outline, item.parent).flatMap((list) => {
    const index = stringsOf(valueAt(outline.document, list)).indexOf(item.name)
    return index < 0 ? [] : { pointer: childPointer(list, index), isKey: false }
  })
  const hasUi = outline.base !== '' && valueAt(outline.document, item.ui) !== undefined
  return hasUi ? [...listed, { pointer: item.ui, isKey: true }] : listed
}

/** A `$ref` may lead through a property. */
function redirect({ slots, base }: Outline, keys: string[], name: string): Edit[] {
  return [...new Set(slots.flatMap(({ nodes }) => nodes))].flatMap(({ ref, pointer }) => {
    const key = ref && keys.find((one) => isWithin(base + ref.pointer, one))?.slice(base.length)
    if (!ref || !key) return []
    const target = childPointer(key.slice(0, key.lastIndexOf('/')), name) + ref.pointer.slice(key.length)
    return set(`${base}${pointer}/$ref`, `#${target}`)
  })
}
