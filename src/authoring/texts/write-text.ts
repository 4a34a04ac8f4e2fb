import { childPointer, LANGUAGES, parentPointer, tryReading, valueAt, type Language } from '../../core/tooling.ts'
import { prune, set, type Edit } from '../edits/edit.ts'
import { textChanges } from '../edits/text-changes.ts'
import type { TextChange } from '../edits/text-change.ts'
import type { FormText } from './list-texts.ts'

/** Gives the labels at `pointer` a new wording in one language. Emptying the last one removes all up to `floor`. */
export function wordingEdits(
  document: unknown,
  pointer: string,
  language: Language,
  wording: string,
  floor: string,
): Edit[] {
  const written = valueAt(document, pointer)
  if (typeof written === 'string') {
    // One string served every language, so the others keep it.
    const labels = LANGUAGES.map((other) => [other, other === language ? wording : written])
    return [set(pointer, Object.fromEntries(labels))]
  }
  const own = childPointer(pointer, language)
  return wording === '' ? prune(document, own, floor) : [set(own, wording)]
}

/** The changes to the schema's text that give one of its texts a new wording in one language. */
export function writeText(
  schemaText: string,
  { pointer, kind }: FormText,
  language: Language,
  wording: string,
): TextChange[] {
  const read = tryReading(schemaText)
  if (!('source' in read)) return []
  // Emptying the last language undoes what typing the first one made. A hint's row would go with it, so that stays.
  const floor =
    kind === 'Hint' || kind === 'Message' || kind === 'Text'
      ? pointer
      : kind === 'Step'
        ? parentPointer(pointer)
        : pointer.slice(0, pointer.lastIndexOf('/__metadata/'))
  return textChanges(schemaText, wordingEdits(read.source.value, pointer, language, wording, floor))?.changes ?? []
}
