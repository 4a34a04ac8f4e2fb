import type { Entry } from './syntax-tree.ts'

/** An entry on its way into the text. Its lines have no indentation but their own. */
export interface Snippet {
  text: string
  /** The comments above it, each with its line break. */
  above?: string
  /** The comment after it on its last line. */
  beside?: string
}

const BLANK = /^[\s\p{Cf}]*$/u
const COMMENT_LINE = /^[\s\p{Cf}]*(#|\/\/|\/\*.*\*\/\s*$)/u

export const lineStart = (text: string, offset: number) => (offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0)
export const lineEnd = (text: string, offset: number) => `${text}\n`.indexOf('\n', offset)
export const startsLine = (text: string, offset: number) => BLANK.test(text.slice(lineStart(text, offset), offset))

/** The space that the line of `offset` starts with. */
export const indentAt = (text: string, offset: number) =>
  /^[^\S\n]*/.exec(text.slice(lineStart(text, offset), offset).replace(/\p{Cf}/gu, ''))?.[0] ?? ''

export const indented = (text: string, indent: string) => text.replace(/\n(?!\n)/g, `\n${indent}`)

/** Where the comments directly above an entry start, or else the entry. */
export function commentsStart(text: string, { from, previousEnd = 0 }: Entry): number {
  if (!startsLine(text, from)) return from
  let start = lineStart(text, from)
  const isComment = (line: number) => line >= previousEnd && COMMENT_LINE.test(text.slice(line, start))
  while (start > 0 && isComment(lineStart(text, start - 1))) start = lineStart(text, start - 1)
  return start + text.slice(start, from + 1).search(/[^\s\p{Cf}]/u)
}

/** The comment that ends an entry's last line, with the space before it. */
export const commentBeside = (text: string, { value: { to } }: Entry) =>
  /^(?:[ \t]*,)?([ \t]*(?:\/\/|#).*)/.exec(text.slice(to, lineEnd(text, to)))?.[1] ?? ''

/** An entry as it is written, to be put somewhere else. */
export function snippetOf(text: string, entry: Entry, indent: string): Snippet {
  const margin = new RegExp(`\\n\\p{Cf}*[^\\S\\n]{0,${indent.length}}`, 'gu')
  const outdented = (from: number, to: number) => text.slice(from, to).replace(margin, '\n')
  return {
    text: outdented(entry.from, entry.value.to),
    above: outdented(commentsStart(text, entry), entry.from),
    beside: commentBeside(text, entry),
  }
}
