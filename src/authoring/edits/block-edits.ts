// Adds to and takes from YAML that is laid out by indentation.
import type { TextChange } from './text-change.ts'
import { commentsStart, indented, lineEnd, lineStart, startsLine, type Snippet } from './lines.ts'
import type { Entry, SyntaxNode } from './syntax-tree.ts'

/** Spaces up to an entry's column, which may be after a dash. */
export const columnOf = (text: string, { from }: Entry) =>
  ' '.repeat(text.slice(lineStart(text, from), from).replace(/\p{Cf}/gu, '').length)

const linesOf = ({ above = '', text, beside = '' }: Snippet) => above + text + beside

export function addToBlock(text: string, node: SyntaxNode, snippet: Snippet, next?: Entry): TextChange[] {
  const neighbour = next ?? node.entries().at(-1)
  if (!neighbour) return []
  const offset = next ? commentsStart(text, next) : lineEnd(text, node.to)
  const lines = next ? `${linesOf(snippet)}\n` : `\n${linesOf(snippet)}`
  return [{ from: offset, to: offset, insert: indented(lines, columnOf(text, neighbour)) }]
}

/** Puts a block in place of the `{}` or `[]` that is the value of `entry`. */
export function startBlock(text: string, entry: Entry, snippet: Snippet): TextChange[] {
  const { from, to } = entry.value
  const end = lineEnd(text, to)
  return [
    { from: text.slice(0, from).trimEnd().length, to, insert: '' },
    { from: end, to: end, insert: indented(`\n${linesOf(snippet)}`, `${columnOf(text, entry)}  `) },
  ]
}

/** The comments above it stay, unless it `takesComments` to another place. */
export function removeFromBlock(text: string, node: SyntaxNode, key: string, takesComments: boolean): TextChange[] {
  const entries = node.entries()
  const entry = entries.find((other) => other.key === key)
  if (!entry) return []
  const [from, to] = [takesComments ? commentsStart(text, entry) : entry.from, lineEnd(text, entry.value.to)]
  if (entries.length === 1) {
    // A block with nothing left in it would be read as null.
    const empty = node.type === 'list' ? '[]' : '{}'
    const before = text.slice(0, from).trimEnd()
    const isAfterName = before.endsWith(':') && !before.slice(lineStart(before, before.length)).includes('#')
    return [isAfterName ? { from: before.length, to, insert: ` ${empty}` } : { from, to, insert: ` ${empty}` }]
  }
  const start = lineStart(text, from)
  if (start > 0 && startsLine(text, from)) return [{ from: start - 1, to, insert: '' }]
  return [{ from, to: to + text.slice(to).search(/[^\s\p{Cf}]/u), insert: '' }]
}
