import { isAlias, isMap, isScalar, isSeq, type Alias, type ParsedNode, type Scalar, type YAMLMap } from 'yaml'
import { isRecord, member } from '../json.ts'
import { LIMITS } from '../limits.ts'
import { MAX_FILE_BYTES } from './decode.ts'
import { defineEntry, duplicateKey, MAX_DEPTH, tooDeep, type Parsed, type Span } from './parsed.ts'
import type { PlaceFinder } from './places.ts'
import { SourceError } from './source-error.ts'
import { rootNode, withPlainIndentation } from './yaml-document.ts'

/** `size` is about the length of the value as JSON, and `height` its levels: both with every alias written out. */
interface Converted extends Parsed {
  size: number
  height: number
}

const JSON_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq))$/
const DECIMAL = /^-?(0|[1-9]\d*|(?=\.))(\.\d+)?([eE][-+]?\d+)?$/

/** Reads YAML into the JSON that it stands for. */
export function parseYaml(text: string, placeInText: PlaceFinder): Parsed {
  const { plain, original } = withPlainIndentation(text)
  const placeAt: PlaceFinder = (offset, length) => placeInText(original(offset), length)
  const placeOf = ({ range: [start, end] }: ParsedNode) => placeAt(start, end - start)
  const refuse = (node: ParsedNode, message: string) => new SourceError('syntax', message, placeOf(node))
  const anchors = new Map<string, Converted | 'open'>()
  let aliasedSize = 0

  function convert(node: ParsedNode | null, depth: number, around: ParsedNode): Converted {
    if (!node) return { value: null, root: { offset: placeOf(around).offset, length: 1 }, size: 4, height: 0 }
    if (isAlias(node)) return follow(node, depth)
    if (node.tag && !JSON_TAG.test(node.tag)) {
      const tag = node.tag.replace('tag:yaml.org,2002:', '!!')
      throw refuse(
        node,
        `The tag ${tag} has no meaning in JSON. Remove it, or put the text in quotes. To include a file, use $ref.`,
      )
    }
    if (!isScalar(node) && depth >= MAX_DEPTH) throw tooDeep(placeOf(node))
    if (node.anchor) anchors.set(node.anchor, 'open')
    const converted = isScalar(node) ? convertScalar(node) : convertCollection(node, depth)
    if (node.anchor) anchors.set(node.anchor, converted)
    return converted
  }

  function follow(alias: Alias.Parsed, depth: number): Converted {
    const target = anchors.get(alias.source)
    if (!target) throw refuse(alias, `There is no anchor &${alias.source} above. If this is text, put it in quotes.`)
    if (target === 'open') throw refuse(alias, 'This alias is inside what it names. For recursion, use $ref.')
    if (depth + target.height > MAX_DEPTH) throw tooDeep(placeOf(alias))
    aliasedSize += target.size
    if (aliasedSize > MAX_FILE_BYTES / 4) {
      const message = `With its aliases written out, this is over the limit of ${LIMITS.schemaBytes / 2 ** 20} MB. Share repeated parts through $ref.`
      throw new SourceError('too_large', message, placeOf(alias))
    }
    // A copy, so that no two places in a form are the same object.
    return { ...target, value: structuredClone(target.value) }
  }

  function convertScalar(node: Scalar.Parsed): Converted {
    const [start, end] = node.range
    if (start === end && /^[ \t]*#\//.test(plain.slice(start, start + 80))) {
      throw refuse(node, 'In YAML a # starts a comment, so this value is empty. Put it in quotes: "#/…".')
    }
    const { offset, length } = placeOf(node)
    return { value: scalarValue(node), root: { offset, length }, size: node.source.length + 2, height: 0 }
  }

  function convertCollection(node: Exclude<ParsedNode, Alias.Parsed | Scalar.Parsed>, depth: number): Converted {
    const members = isSeq(node)
      ? new Map(node.items.map((item, index) => [String(index), convert(item, depth + 1, node)]))
      : convertEntries(node, depth)
    const value = isMap(node) ? {} : []
    const entries = new Map<string, Span>()
    let [size, height] = [2, 1]
    for (const [key, entry] of members) {
      defineEntry(value, key, entry.value)
      entries.set(key, entry.root)
      size += entry.size + (isMap(node) ? key.length + 4 : 1)
      height = Math.max(height, entry.height + 1)
    }
    return { value, root: { offset: placeOf(node).offset, length: 1, entries }, size, height }
  }

  function convertEntries(map: YAMLMap.Parsed, depth: number): Map<string, Converted> {
    const members = new Map<string, Converted>()
    const written = new Map<string, ParsedNode>()
    for (const { key: keyNode, value: valueNode } of map.items) {
      if (!isScalar(keyNode)) throw refuse(keyNode, 'A name must be plain text. Put it in quotes.')
      // As written, so that the names 007, 1.10 and null stay what they are.
      const key = keyNode.source
      const first = written.get(key)
      if (first) throw duplicateKey(key, placeOf(first), placeOf(keyNode))
      written.set(key, keyNode)

      const entry = convert(valueNode, depth + 1, keyNode)
      if (key === '<<' && keyNode.type === 'PLAIN') {
        for (const [name, merged] of mergedEntries(entry, keyNode)) if (!members.has(name)) members.set(name, merged)
        continue
      }
      const name = placeOf(keyNode)
      const isShort = isScalar(valueNode) && placeOf(valueNode).line === name.line
      const length = isShort ? entry.root.offset + entry.root.length - name.offset : name.length
      members.set(key, { ...entry, root: { offset: name.offset, length, entries: entry.root.entries } })
    }
    return members
  }

  /** `<<` copies in the entries of an object, or of a list of them. Those written beside it win. */
  function mergedEntries({ value, root, size, height }: Converted, key: ParsedNode): [string, Converted][] {
    const sources: unknown[] = Array.isArray(value) ? value : [value]
    const entries = sources.flatMap((source, index) => {
      if (!isRecord(source)) throw refuse(key, '"<<" takes the alias of an object, or a list of them.')
      const spans = (Array.isArray(value) ? root.entries?.get(String(index)) : root)?.entries
      return Object.keys(source).map((name) => ({ name, value: member(source, name), root: spans?.get(name) ?? root }))
    })
    return entries.map(({ name, ...entry }) => [name, { ...entry, size: size / entries.length, height: height - 1 }])
  }

  // A last line break is added, since a block of text would otherwise depend on whether the editor wrote one.
  const root = rootNode(plain.endsWith('\n') ? plain : `${plain}\n`, placeAt)
  return convert(root, 0, root)
}

/** What YAML takes for a number but JSON could not give back stays text: `007`, `+9647501234567`, `0x1F`, `.inf`. */
function scalarValue({ value, source, tag }: Scalar.Parsed): unknown {
  if (typeof value !== 'number') return value
  const losesDigits = /^-?\d+$/.test(source) && !Number.isSafeInteger(value)
  return Number.isFinite(value) && (tag || (DECIMAL.test(source) && !losesDigits)) ? value : source
}
