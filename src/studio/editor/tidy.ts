import { format } from 'jsonc-parser'
import { parseDocument } from 'yaml'
import { syntaxOf, withPlainIndentation, withPlainSpaces } from '../../core/tooling.ts'
import type { TextChange } from '../../authoring/edits/text-change.ts'

/** Indents the text evenly. Comments stay. */
export const tidy = (text: string) => (syntaxOf(text) === 'yaml' ? tidyYaml(text) : tidyJson(text))

/** Line breaks are kept, unless there are none to keep. */
function tidyJson(text: string): TextChange[] {
  const options = { insertSpaces: true, tabSize: 2, eol: '\n', keepLines: text.trim().includes('\n') }
  const edits = format(withPlainSpaces(text), undefined, options)
  return edits.map(({ offset, length, content }) => ({ from: offset, to: offset + length, insert: content }))
}

function tidyYaml(text: string): TextChange[] {
  // With this schema every value is text, so that `007` and `1.10` are written back as they were.
  const document = parseDocument(withPlainIndentation(text).plain, { schema: 'failsafe' })
  return document.errors.length > 0 ? [] : changeBetween(text, document.toString({ lineWidth: 0 }))
}

/** Only the stretch that differs, so that the cursor and the scroll position stay. */
function changeBetween(before: string, after: string): TextChange[] {
  if (before === after) return []
  const shorter = Math.min(before.length, after.length)
  let [start, end] = [0, 0]
  while (start < shorter && before[start] === after[start]) start++
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++
  return [{ from: start, to: before.length - end, insert: after.slice(start, after.length - end) }]
}
