// Adds to and takes from what is written between brackets: all of JSON, and some YAML.
import type { TextChange } from './text-change.ts'
import { commentBeside, commentsStart, indentAt, indented, lineEnd, lineStart, type Snippet } from './lines.ts'
import type { Entry, SyntaxNode } from './syntax-tree.ts'

const at = (offset: number, insert: string): TextChange => ({ from: offset, to: offset, insert })
const cut = (from: number, to: number): TextChange => ({ from, to, insert: '' })

/** One level of the file's own indentation. */
export const indentUnit = (text: string) => /\n([ \t]+)"/.exec(text)?.[1] ?? '  '

/** Whether its entries have lines of their own, or would. */
export function isTall(text: string, node: SyntaxNode): boolean {
  const last = node.entries().at(-1)
  return last ? lineStart(text, last.from) > node.from : text.trim().includes('\n')
}

export function addToFlow(text: string, node: SyntaxNode, snippet: Snippet, next?: Entry): TextChange[] {
  const { above = '', beside = '' } = snippet
  const written = above + snippet.text
  const last = node.entries().at(-1)
  if (!last) return [fill(text, node, written + beside, Boolean(beside) || written.includes('\n'))]

  const indent = indentAt(text, (next ?? last).from)
  const gap = isTall(text, node) || above || beside ? `\n${indent}` : ' '
  const entry = indented(written, indent)
  if (next) return [at(commentsStart(text, next), `${entry},${beside}${gap}`)]

  const end = last.value.to
  const rest = text.slice(end, Math.min(lineEnd(text, end), node.to))
  if (!beside && !commentBeside(text.slice(0, node.to), last)) return [at(end, `,${gap}${entry}`)]
  // A comment runs to the end of its line, so nothing else may come to stand after one.
  if (end + rest.length === node.to) return [at(end, `,${gap}${entry}${beside}${gap}`)]
  return [at(end, commaIn(rest) === undefined ? ',' : ''), at(end + rest.length, `\n${indent}${entry}${beside}`)]
}

function fill(text: string, { type, from, to }: SyntaxNode, entry: string, needsLines: boolean): TextChange {
  const indent = indentAt(text, from)
  const padding = type === 'object' ? ' ' : ''
  const insert = needsLines
    ? `${indented(`\n${entry}`, indent + indentUnit(text))}\n${indent}`
    : padding + entry + padding
  return { from: from + 1, to: text.slice(from + 1, to - 1).trim() ? from + 1 : to - 1, insert }
}

/** Its comments stay, unless it `takesComments` to another place. */
export function removeFromFlow(text: string, node: SyntaxNode, key: string, takesComments: boolean): TextChange[] {
  const entries = node.entries()
  const index = entries.findIndex((other) => other.key === key)
  const [before, entry, after] = [entries[index - 1], entries[index], entries[index + 1]]
  if (!entry) return []
  const [start, end] = [takesComments ? commentsStart(text, entry) : entry.from, entry.value.to]
  const gap = text.slice(end, after?.from ?? node.to - 1)
  const beside = takesComments ? commentBeside(text, entry) : ''
  const comment = beside ? [cut(lineEnd(text, end) - beside.length, lineEnd(text, end))] : []
  if (entries.length === 1 && /^[\s,]*$/.test(text.slice(node.from + 1, start) + gap.replace(beside, '')))
    return [cut(node.from + 1, node.to - 1)]

  const comma = commaIn(gap)
  if (comma !== undefined && after && start === node.from + 1 && /^, *$/.test(gap)) return [cut(start, after.from)]
  const rest = gap.slice(comma === undefined ? 0 : comma + 1).replace(beside, '')
  const removal = cut(start - trailingSpace(text.slice(0, start), rest), end)
  if (comma !== undefined) return [removal, cut(end + comma, end + comma + 1), ...comment]
  const earlier = before && before.value.to + (commaIn(text.slice(before.value.to, start)) ?? 0)
  return [...(earlier === undefined ? [] : [cut(earlier, earlier + 1)]), removal, ...comment]
}

function commaIn(gap: string): number | undefined {
  return [...gap.matchAll(/(?:\/\/|#).*|\/\*[^]*?\*\/|,/g)].find((match) => match[0] === ',')?.index
}

/** How much space before an entry goes with it. The line break that ends a comment stays if more follows. */
function trailingSpace(before: string, after: string): number {
  const kept = before.trimEnd()
  const endsInComment = /\/\/|\s#/.test(kept.slice(kept.lastIndexOf('\n') + 1))
  return endsInComment && !/^[ \t]*\n/.test(after) ? 0 : before.length - kept.length
}
