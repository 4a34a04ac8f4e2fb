/** A change to the text, in CodeMirror's terms. Changes are small, so that the author's layout and comments stay. */
export interface TextChange {
  from: number
  to: number
  insert: string
}
