import { attachedIdsOf, childPointer, isRecord, parentPointer, type Question } from '../../core/runtime.ts'
import type { FormStore } from './form-store.ts'
import type { Removal } from './field-meta.ts'

export const upTo = (length: number) => Array.from({ length }, (_, index) => index)
export const typedEntries = (group?: Question) => Object.entries(isRecord(group?.typed) ? group.typed : {})
const inserted = <T>(items: T[], index: number, item: T) => [...items.slice(0, index), item, ...items.slice(index)]
const hasLostChoice = (before: unknown, now: unknown) => [before ?? []].flat().length > [now ?? []].flat().length

function remember({ marks }: FormStore, container: string, removal: Removal): void {
  marks.set(container, { removals: [...(marks.at(container).removals ?? []), removal] })
}

/** Removes a row of a list, or an entry that the citizen named. */
export function removePart(store: FormStore, pointer: string): void {
  const { questions } = store.evaluation
  const [part, parent] = [questions.get(pointer), questions.get(parentPointer(pointer))]
  if (!part || !parent) return
  const entries = typedEntries(parent)
  const index = parent.kind === 'list' ? Number(part.name) : entries.findIndex(([name]) => name === part.name)
  const removal = { index, part, marks: store.marks.take(pointer) }
  for (const [, { transfers = [] }] of removal.marks) for (const { stop } of transfers) stop.abort()
  remember(store, parent.pointer, removal)

  // A choice that comes from the part goes with it, so each question notes what it had chosen.
  for (const [at, { followed, chosenBefore }] of store.marks.entries()) {
    if (followed) store.marks.set(at, { chosenBefore: new Map(chosenBefore).set(removal, questions.get(at)?.value) })
  }
  const isKept = (other: number) => other !== index
  if (parent.kind === 'list') store.arrangeRows(parent.pointer, upTo(parent.children.length).filter(isKept))
  else store.answer(parent.pointer, Object.fromEntries(entries.filter((_, other) => isKept(other))))
}

export function removeFile(store: FormStore, question: Question, id: string): void {
  const ids = attachedIdsOf(question)
  remember(store, question.pointer, { index: ids.indexOf(id), part: id })
  store.answer(question.pointer, question.kind === 'file' ? '' : ids.filter((other) => other !== id))
}

/** The removal that can be undone next: the latest whose place nothing else has taken since. */
export function lastRemoval({ marks }: FormStore, container: Question): Removal | undefined {
  const { removals, transfers } = marks.at(container.pointer)
  return removals?.findLast(({ part }) => {
    if (typeof part === 'string')
      return container.kind === 'files' || (container.kind === 'file' && !container.value && !transfers?.length)
    if (part.role !== 'extra') return container.kind === 'list'
    return container.kind === 'group' && !container.children.some(({ name }) => name === part.name)
  })
}

/** Brings back what was last removed from a question. Returns the pointer of the question that now shows it. */
export function undoRemoval(store: FormStore, pointer: string): string {
  const { marks, uploads } = store
  const container = store.evaluation.questions.get(pointer)
  const removal = container && lastRemoval(store, container)
  if (!removal) return pointer
  const { index, part } = removal
  marks.set(pointer, { removals: marks.at(pointer).removals?.filter((other) => other !== removal) })
  if (typeof part === 'string') {
    store.answer(pointer, container.kind === 'file' ? part : inserted(attachedIdsOf(container), index, part))
    return pointer
  }

  const { length } = container.children
  const isRow = container.kind === 'list'
  const stored = part.stored ?? null
  if (isRow) store.arrangeRows(pointer, inserted(upTo(length), index, length), stored)
  else store.answer(pointer, Object.fromEntries(inserted(typedEntries(container), index, [part.name, stored])))

  const restored = childPointer(pointer, isRow ? Math.min(index, length) : part.name)
  for (const [within, { transfers = [], ...mark }] of removal.marks ?? []) {
    marks.set(restored + within, { ...mark, followed: undefined })
    for (const { file, limits } of transfers) uploads.start(restored + within, file, limits)
  }
  for (const [at, { chosenBefore }] of marks.entries()) {
    const chosen = chosenBefore?.get(removal)
    if (!hasLostChoice(chosen, store.evaluation.questions.get(at)?.value)) continue
    store.answer(at, chosen)
    // Answering forgets these, but an earlier removal may be undone next.
    marks.set(at, { chosenBefore })
  }
  store.refresh()
  return restored
}
