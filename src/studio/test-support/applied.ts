import { ChangeSet, Text } from '@codemirror/state'
import type { TextChange } from '../editor/json-edits.ts'

/** The text as the editor would have it after the changes. */
export function applied(text: string, changes: TextChange[]): string {
  return String(ChangeSet.of(changes, text.length).apply(Text.of(text.split('\n'))))
}
