import {
  childPointer,
  isLanguage,
  isRecord,
  LANGUAGES,
  member,
  parentPointer,
  tryReading,
  valueAt,
  type Language,
  type Source,
} from '../../core/tooling.ts'
import { editedValue, set } from '../edits/edit.ts'
import type { TextChange } from '../edits/text-change.ts'
import { setEntries, type NewEntry } from '../edits/text-changes.ts'

/** New words for one language of the labels at `pointer`. */
export interface Wording {
  pointer: string
  language: Language
  text: string
}

/** The changes that write many texts into one file, and those that are still not in it afterwards. */
export function writeTexts<Wanted extends Wording>(
  source: Source,
  wordings: Wanted[],
): { changes: TextChange[]; unwritten: Wanted[] } {
  const { changes, text } = setEntries(source.text, entriesFor(source.value, wordings))
  const read = tryReading(text, `form.${source.syntax}`)
  if (!('source' in read) || !keepsAllButTexts(source.value, read.source.value))
    return { changes: [], unwritten: wordings }
  const isWritten = ({ pointer, language, text }: Wording) =>
    member(valueAt(read.source.value, pointer), language) === text
  return { changes, unwritten: wordings.filter((wording) => !isWritten(wording)) }
}

/** One entry for each text that is there, and one for all those that go into the same new object. */
function entriesFor(document: unknown, wordings: Wording[]): NewEntry[] {
  const entries = new Map<string, NewEntry>()
  for (const { pointer: labels, language, text } of wordings) {
    const own = childPointer(labels, language)
    let pointer = own
    while (pointer && !isContainer(valueAt(document, parentPointer(pointer)))) pointer = parentPointer(pointer)
    const written = valueAt(document, pointer)
    // One string served every language, so the others keep it.
    const isForAll = pointer === labels && typeof written === 'string'
    const start = isForAll ? Object.fromEntries(LANGUAGES.map((other) => [other, written])) : undefined
    const later = pointer === own ? LANGUAGES.slice(LANGUAGES.indexOf(language) + 1) : []
    entries.set(pointer, {
      pointer,
      value: editedValue(entries.get(pointer)?.value ?? start, [set(own.slice(pointer.length), text)]),
      exists: written !== undefined,
      before: later.find((other) => member(valueAt(document, labels), other) !== undefined),
    })
  }
  return [...entries.values()]
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null

/** A YAML anchor carries a change to its aliases, which must not be a stored value or a rule. */
function keepsAllButTexts(before: unknown, after: unknown, key = ''): boolean {
  if (isContainer(before))
    return Object.entries(before).every(([name, value]) => keepsAllButTexts(value, member(after, name), name))
  if (before === after) return true
  const isNowLabels = isRecord(after) && (before === null || Object.keys(after).every(isLanguage))
  return isLanguage(key) || (isNowLabels && !/^(const|default|title|description|\d+)$/.test(key))
}
