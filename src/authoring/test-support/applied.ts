import { ChangeSet, Text } from '@codemirror/state'
import type { Edit } from '../edits/edit.ts'
import { textChanges } from '../edits/text-changes.ts'
import type { TextChange } from '../edits/text-change.ts'

/** The text as the editor would have it after the changes. */
export function applied(text: string, changes: TextChange[]): string {
  return String(ChangeSet.of(changes, text.length).apply(Text.of(text.split('\n'))))
}

/** The text after the edits, or nothing if they cannot be made. */
export function edited(text: string, ...edits: Edit[]): string | undefined {
  const written = textChanges(text, edits)
  return written && applied(text, written.changes)
}
