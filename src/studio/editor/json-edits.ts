import { findNodeAtLocation, format, parseTree, type Node } from 'jsonc-parser'
import { withPlainSpaces } from '../../core/source/read-source.ts'

/** A change to the text, in CodeMirror's terms. Edits are small, so that the author's layout and comments stay. */
export interface TextChange {
  from: number
  to: number
  insert: string
}

/** Sets the value at `keys`, making the objects on the way that do not exist yet. */
export function setEntry(text: string, keys: string[], value: unknown): TextChange[] {
  const { node, missing } = descend(text, keys)
  if (!node) return []
  const [key, ...deeper] = missing
  if (key === undefined || node.type !== 'object') {
    return [{ from: node.offset, to: end(node), insert: inline(nest(missing, value)) }]
  }
  const entry = `${JSON.stringify(key)}: ${inline(nest(deeper, value))}`
  const last = node.children?.at(-1)
  if (!last) return [{ from: node.offset + 1, to: node.offset + 1, insert: ` ${entry} ` }]

  const lineStart = text.lastIndexOf('\n', last.offset) + 1
  if (lineStart <= node.offset) return [{ from: end(last), to: end(last), insert: `, ${entry}` }]
  const indent = /^[ \t]*/.exec(text.slice(lineStart, last.offset))?.[0] ?? ''
  const rest = /^[ \t]*(,?)[ \t]*\/\/.*/.exec(text.slice(end(last), end(node)))
  if (!rest) return [{ from: end(last), to: end(last), insert: `,\n${indent}${entry}` }]
  // A comment at the end of the last entry's line is about that entry, so the new one goes below it.
  const lineEnd = end(last) + rest[0].length
  return [
    { from: end(last), to: end(last), insert: rest[1] ? '' : ',' },
    { from: lineEnd, to: lineEnd, insert: `\n${indent}${entry}` },
  ]
}

/** Removes the entry at `keys`, with up to `parents` objects around it that hold nothing else. */
export function removeEntry(text: string, keys: string[], parents = 0): TextChange[] {
  const { node, missing } = descend(text, keys)
  const entry = node?.parent
  const siblings = entry?.parent?.children
  if (missing.length > 0 || entry?.type !== 'property' || !entry.parent || !siblings) return []
  if (siblings.length === 1 && parents > 0) return removeEntry(text, keys.slice(0, -1), parents - 1)

  const index = siblings.indexOf(entry)
  const [before, after] = [siblings[index - 1], siblings[index + 1]]
  const gap = text.slice(end(entry), after?.offset ?? end(entry.parent) - 1)
  const comma = commaIn(gap)
  if (comma !== undefined) {
    const from = entry.offset - trailingSpace(text.slice(0, entry.offset), text.slice(end(entry) + comma + 1))
    return [
      { from, to: end(entry), insert: '' },
      { from: end(entry) + comma, to: end(entry) + comma + 1, insert: '' },
    ]
  }
  const from = entry.offset - trailingSpace(text.slice(0, entry.offset), gap)
  const commaBefore = before && end(before) + (commaIn(text.slice(end(before), entry.offset)) ?? 0)
  const removal = { from, to: end(entry), insert: '' }
  return commaBefore === undefined ? [removal] : [{ from: commaBefore, to: commaBefore + 1, insert: '' }, removal]
}

/** Indents the text evenly. Line breaks are kept, unless there are none to keep. */
export function tidy(text: string): TextChange[] {
  const options = { insertSpaces: true, tabSize: 2, eol: '\n', keepLines: text.trim().includes('\n') }
  const edits = format(withPlainSpaces(text), undefined, options)
  return edits.map(({ offset, length, content }) => ({ from: offset, to: offset + length, insert: content }))
}

function descend(text: string, keys: string[]): { node?: Node; missing: string[] } {
  let node = parseTree(withPlainSpaces(text), [], { allowTrailingComma: true })
  for (const [index, key] of keys.entries()) {
    const child = node && findNodeAtLocation(node, [node.type === 'array' ? Number(key) : key])
    if (!child) return { node, missing: keys.slice(index) }
    node = child
  }
  return { node, missing: [] }
}

function commaIn(gap: string): number | undefined {
  return [...gap.matchAll(/\/\/.*|\/\*[^]*?\*\/|,/g)].find((match) => match[0] === ',')?.index
}

/** How much space before an entry goes with it. The line break that ends a `//` comment stays if more follows. */
function trailingSpace(before: string, after: string): number {
  const kept = before.trimEnd()
  const endsInComment = kept.slice(kept.lastIndexOf('\n') + 1).includes('//')
  return endsInComment && !/^[ \t]*\n/.test(after) ? 0 : before.length - kept.length
}

const end = (node: Node) => node.offset + node.length

const nest = (keys: string[], value: unknown) => keys.reduceRight((inner, key) => ({ [key]: inner }), value)

const inline = (value: unknown) => JSON.stringify(value, null, 1).replace(/\n */g, ' ')
