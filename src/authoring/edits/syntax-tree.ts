import { parseTree, type Node } from 'jsonc-parser'
import { isAlias, isMap, isScalar, isSeq, parseDocument, type ParsedNode } from 'yaml'
import { withPlainIndentation, withPlainSpaces, type Syntax } from '../../core/tooling.ts'

/** Where a value is written. JSON is all brackets, which YAML calls flow; YAML also has blocks, made by indentation. */
export interface SyntaxNode {
  type: 'object' | 'list' | 'scalar' | 'alias'
  isBlock: boolean
  from: number
  to: number
  entries(): Entry[]
}

export interface Entry {
  /** A name, or an index. */
  key: string
  /** The start of its name, its dash or its value, whichever comes first. */
  from: number
  keyEnd: number
  value: SyntaxNode
  /** Where the entry before it ends. Up to there, what looks like a comment may be a line of a text. */
  previousEnd?: number
}

const linked = (entries: Entry[]) =>
  entries.map((entry, index) => ({ ...entry, previousEnd: entries[index - 1]?.value.to }))

export function syntaxTree(text: string, syntax: Syntax): SyntaxNode | undefined {
  if (syntax === 'yaml') return yamlTree(text)
  const root = parseTree(withPlainSpaces(text), [], { allowTrailingComma: true })
  return root && jsonNode(root)
}

function jsonNode({ type, offset, length, children = [] }: Node): SyntaxNode {
  const entryOf = (child: Node, index: number): Entry => {
    const [name, value = child] = type === 'object' ? (child.children ?? []) : []
    const keyEnd = child.offset + (name?.length ?? 0)
    return { key: String(name?.value ?? index), from: child.offset, keyEnd, value: jsonNode(value) }
  }
  return {
    type: type === 'object' ? 'object' : type === 'array' ? 'list' : 'scalar',
    isBlock: false,
    from: offset,
    to: offset + length,
    entries: () => linked(children.map(entryOf)),
  }
}

function yamlTree(text: string): SyntaxNode | undefined {
  const { plain, original } = withPlainIndentation(text)
  const { contents } = parseDocument(plain, { schema: 'failsafe', uniqueKeys: false, keepSourceTokens: true })
  const endAt = (offset: number) => original(offset - 1) + 1

  /** The library's ranges run on over the line breaks and comments after a block. */
  function contentEnd(node: ParsedNode): number {
    const last = isMap(node) ? node.items.at(-1)?.value : isSeq(node) ? node.items.at(-1) : undefined
    if (last && !('flow' in node && node.flow)) return contentEnd(last)
    const [start, end] = node.range
    return start + plain.slice(start, end).trimEnd().length
  }

  function entriesOf(node: ParsedNode): Entry[] {
    if (isMap(node)) {
      return node.items.map(({ key, value }) => ({
        key: isScalar(key) ? String(key.value) : '',
        from: original(key.range[0]),
        keyEnd: endAt(key.range[1]),
        value: yamlNode(value ?? key),
      }))
    }
    if (!isSeq(node)) return []
    const tokens = node.srcToken?.type === 'block-seq' ? node.srcToken.items.flatMap(({ start }) => start) : []
    const dashes = tokens.filter(({ type }) => type === 'seq-item-ind')
    return node.items.map((item, index) => {
      const from = original(dashes[index]?.offset ?? item.range[0])
      return { key: String(index), from, keyEnd: from, value: yamlNode(item) }
    })
  }

  const yamlNode = (node: ParsedNode): SyntaxNode => ({
    type: isMap(node) ? 'object' : isSeq(node) ? 'list' : isAlias(node) ? 'alias' : 'scalar',
    isBlock: (isMap(node) || isSeq(node)) && !node.flow,
    from: original(node.range[0]),
    to: endAt(contentEnd(node)),
    entries: () => linked(entriesOf(node)),
  })
  return contents ? yamlNode(contents) : undefined
}
