import { childPointer, isRecord, listOf, member, parentPointer, pointerKeys, valueAt } from '../../core/runtime.ts'

/**
 * One change to a document, whatever its syntax. Each `pointer` is read after the edits before it. `before` is the key,
 * or the index, of the entry that is to follow; without it an entry goes last.
 */
export type Edit =
  /** Makes the objects on the way that do not exist yet. */
  | { kind: 'set'; pointer: string; value: unknown; before?: string }
  /** Adds to the list at `pointer`, which is made if need be. */
  | { kind: 'insert'; pointer: string; value: unknown; before?: number }
  | { kind: 'remove'; pointer: string }
  | { kind: 'rename'; pointer: string; name: string }
  /** Takes an entry, with its comments, to another object, or to another place in its own object or list. */
  | { kind: 'move'; pointer: string; into: string; before?: string | number }

export const set = (pointer: string, value: unknown, before?: string): Edit => ({ kind: 'set', pointer, value, before })
export const insert = (pointer: string, value: unknown, before?: number): Edit => ({
  kind: 'insert',
  pointer,
  value,
  before,
})
export const remove = (pointer: string): Edit => ({ kind: 'remove', pointer })
export const rename = (pointer: string, name: string): Edit => ({ kind: 'rename', pointer, name })
export const move = (pointer: string, into: string, before?: string | number): Edit => ({
  kind: 'move',
  pointer,
  into,
  before,
})

export const lastKey = (pointer: string) => pointerKeys(pointer).at(-1) ?? ''

export const nest = (keys: string[], value: unknown) => keys.reduceRight((inner, key) => ({ [key]: inner }), value)

/** Removes an entry, and whatever around it holds nothing else, short of `floor` and of an entry of a list. */
export function prune(document: unknown, pointer: string, floor: string): Edit[] {
  if (valueAt(document, pointer) === undefined) return []
  const around = parentPointer(pointer)
  const isAlone = Object.keys(valueAt(document, around) ?? {}).length === 1
  const isRow = Array.isArray(valueAt(document, parentPointer(around)))
  return isAlone && !isRow && around.length > floor.length ? prune(document, around, floor) : [remove(pointer)]
}

/** Where an entry of a list lands, counted once it has been taken out. */
export const landing = (from: string, before: string | number | undefined) =>
  typeof before === 'number' && before > Number(from) ? before - 1 : before

/** The document as the edits mean to leave it. What they do not touch is shared with the original. */
export const editedValue = (document: unknown, edits: Edit[]): unknown => edits.reduce(applyEdit, document)

function applyEdit(document: unknown, edit: Edit): unknown {
  const [around, key] = [parentPointer(edit.pointer), lastKey(edit.pointer)]
  const value = valueAt(document, edit.pointer)
  switch (edit.kind) {
    case 'set':
      return withValue(document, pointerKeys(edit.pointer), edit.value, edit.before)
    case 'insert':
      return applyEdit(document, set(edit.pointer, listOf(value).toSpliced(edit.before ?? Infinity, 0, edit.value)))
    case 'remove': {
      if (value === undefined) return document
      const holder = valueAt(document, around)
      const rest = Array.isArray(holder)
        ? holder.toSpliced(Number(key), 1)
        : Object.fromEntries(entriesOf(holder).filter(([other]) => other !== key))
      return applyEdit(document, set(around, rest))
    }
    case 'rename': {
      const entries = entriesOf(valueAt(document, around))
      const renamed = entries.map(([other, inner]) => [other === key ? edit.name : other, inner])
      return applyEdit(document, set(around, Object.fromEntries(renamed)))
    }
    case 'move': {
      const before = landing(key, edit.before)
      const put = Array.isArray(valueAt(document, around))
        ? insert(edit.into, value, before as number | undefined)
        : set(childPointer(edit.into, key), value, before as string | undefined)
      return editedValue(document, [remove(edit.pointer), put])
    }
  }
}

const entriesOf = (value: unknown) => (isRecord(value) ? Object.entries(value) : [])

function withValue(holder: unknown, [key, ...deeper]: string[], value: unknown, before?: string): unknown {
  if (key === undefined) return value
  const inner = withValue(member(holder, key), deeper, value, before)
  if (Array.isArray(holder)) return holder.map((row: unknown, index) => (String(index) === key ? inner : row))
  const entries = entriesOf(holder)
  const own = entries.findIndex(([other]) => other === key)
  const next = deeper.length === 0 ? entries.findIndex(([other]) => other === before) : -1
  const position = own >= 0 ? own : next >= 0 ? next : entries.length
  return Object.fromEntries(entries.toSpliced(position, own >= 0 ? 1 : 0, [key, inner]))
}
