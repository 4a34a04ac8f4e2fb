import { tryReading } from '../../core/check/check-source.ts'
import { LANGUAGES, type Language } from '../../core/languages.ts'
import { pointerKeys, valueAt } from '../../core/pointer.ts'
import { removeEntry, setEntry, type TextChange } from '../editor/json-edits.ts'
import type { FormText } from './list-texts.ts'

/** The changes to the schema's text that give one of its texts a new wording in one language. */
export function writeText(
  schemaText: string,
  { pointer, kind }: FormText,
  language: Language,
  wording: string,
): TextChange[] {
  const read = tryReading(schemaText)
  if (!('source' in read)) return []
  const keys = pointerKeys(pointer)
  const written = valueAt(read.source.value, pointer)
  if (typeof written === 'string') {
    // One string served every language, so the others keep it.
    const labels = LANGUAGES.map((other) => [other, other === language ? wording : written])
    return setEntry(schemaText, keys, Object.fromEntries(labels))
  }
  if (wording !== '') return setEntry(schemaText, [...keys, language], wording)
  // Emptying the last language undoes what typing the first one made. A hint's row would go with it, so that stays.
  const made =
    kind === 'Hint' || kind === 'Message' ? 0 : kind === 'Step' ? 1 : keys.length - keys.lastIndexOf('__metadata')
  return removeEntry(schemaText, [...keys, language], made)
}
