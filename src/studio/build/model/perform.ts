import { sameJson, tryReading, valueAt, type Source } from '../../../core/tooling.ts'
import { editedValue, type Edit } from '../../../authoring/edits/edit.ts'
import { textChanges } from '../../../authoring/edits/text-changes.ts'
import type { TextChange } from '../../../authoring/edits/text-change.ts'
import type { Refusal } from './draft.ts'
import { outlineOf, type Outline } from './outline.ts'

/** A text, and the form that it says. */
export interface Reading {
  text: string
  /** While a text is being typed, that of an earlier key, whose lines are the same. */
  source?: Source
  outline?: Outline
  /** Where the text that is being typed is written. */
  typing?: { pointer: string; from: number; to: number }
}

type Performed = { changes: TextChange[]; after: Reading } | Refusal

export function readOutline(text: string): Reading {
  const read = tryReading(text)
  return 'source' in read ? { text, source: read.source, outline: outlineOf(read.source.value) } : { text }
}

/**
 * Turns edits into changes to the text, and reads the result back. They are refused if it does not say exactly what
 * they meant, as where a YAML anchor would carry them further, or if they break a `$ref`.
 */
export function perform({ text, outline }: Reading, edits: Edit[]): Performed {
  const written = textChanges(text, edits)
  const after = written && readOutline(written.text)
  const isFaithful =
    outline &&
    written &&
    after?.outline &&
    after.outline.brokenRefs <= outline.brokenRefs &&
    sameJson(after.outline.document, editedValue(outline.document, edits))
  return isFaithful ? { changes: written.changes, after } : { refused: 'unwritable', pointer: edits[0]?.pointer }
}

/**
 * `perform`, for a key in a label or another text by language. That changes no question, and the key before it has shown
 * where it goes and that it stays there, so the file need not be read again.
 */
export function performWording(reading: Reading, edits: Edit[]): Performed {
  const { text, source, outline, typing } = reading
  const [edit] = edits
  if (!outline || edits.length > 1 || edit?.kind !== 'set' || typeof edit.value !== 'string')
    return perform(reading, edits)
  const { pointer } = edit
  const typingAfter = ({ from, insert }: TextChange) => ({ pointer, from, to: from + insert.length })
  if (typing?.pointer === pointer) {
    const change = { from: typing.from, to: typing.to, insert: JSON.stringify(edit.value) }
    const after = {
      text: text.slice(0, change.from) + change.insert + text.slice(change.to),
      source,
      outline: { ...outline, document: editedValue(outline.document, edits) },
      typing: typingAfter(change),
    }
    return { changes: [change], after }
  }
  const result = perform(reading, edits)
  const replacesText = typeof valueAt(outline.document, pointer) === 'string'
  if ('refused' in result || !replacesText || !result.changes[0]) return result
  return { ...result, after: { ...result.after, typing: typingAfter(result.changes[0]) } }
}
