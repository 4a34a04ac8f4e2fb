import { isScalar, parseAllDocuments, type ErrorCode, type ParsedNode, type YAMLError } from 'yaml'
import type { PlaceFinder } from './places.ts'
import { tooDeep } from './parsed.ts'
import { SourceError } from './source-error.ts'

const QUOTE_IT = 'If a text holds ": " or starts with a sign, put it in quotes.'

const MESSAGES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'YAML is indented with spaces. Replace the tab.',
  BAD_INDENT: 'This line is not indented like the entries beside it, or a bracket above is not closed.',
  BLOCK_AS_IMPLICIT_KEY: `This line has a second colon, or the next one is indented too far. ${QUOTE_IT}`,
  MULTILINE_IMPLICIT_KEY: 'This line is not "name: value". Check its indentation, and the space after its colon.',
  BAD_DQ_ESCAPE: 'Between double quotes a backslash must be doubled. Use single quotes for a pattern.',
  BAD_SCALAR_START: 'A text that starts with this sign must be in quotes.',
  UNEXPECTED_TOKEN: `This is not expected here. ${QUOTE_IT}`,
}

/** The one document of a YAML text. It is always read as YAML 1.2, in which `no` and `2027-03-21` are text. */
export function rootNode(text: string, placeAt: PlaceFinder): ParsedNode {
  const fence = text.search(/^```/m)
  if (fence >= 0) throw new SourceError('syntax', 'Remove the ``` lines around the YAML.', placeAt(fence, 3))
  // The library's search for repeated keys is quadratic, and takes 1 and "1" for different ones.
  const options = { schema: 'core', resolveKnownTags: false, uniqueKeys: false, prettyErrors: false } as const
  const documents = parseAllDocuments(text, options)
  const [error] = documents.flatMap(({ errors }) => errors)
  if (error) throw explain(error, placeAt)

  const isBlank = (node: ParsedNode) => isScalar(node) && node.range[0] === node.range[1]
  const [root, another] = documents.flatMap(({ contents }) => (contents && !isBlank(contents) ? [contents] : []))
  if (!root) throw new SourceError('empty', 'The file is empty: there is no YAML in it.', placeAt(0, 0))
  if (another) {
    const message = 'A second YAML document starts here, after "---". A file holds one: move this to a file of its own.'
    throw new SourceError('syntax', message, placeAt(another.range[0]))
  }
  return root
}

function explain({ code, message, pos: [start] }: YAMLError, placeAt: PlaceFinder): SourceError {
  if (code === 'RESOURCE_EXHAUSTION') return tooDeep(placeAt(start))
  return new SourceError('syntax', MESSAGES[code] ?? `This is not valid YAML: ${message}.`, placeAt(start))
}

const LINE_START = /^[ \p{Cf}\u00a0\u202f]*(?:-[ \u00a0]+)*(?:[\w$:"'-]+:\u00a0)?/gmu

/**
 * Web pages and right-to-left editors leave no-break spaces and direction marks in the indentation, where YAML would
 * take them for the start of a name. `original` turns an offset in the result into one in the text.
 */
export function withPlainIndentation(text: string): { plain: string; original: (offset: number) => number } {
  const removed: number[] = []
  const plain = text.replace(LINE_START, (start: string, lineOffset: number) =>
    start
      .replace(/[\u00a0\u202f]/g, ' ')
      .replace(/[\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g, (_mark, index: number) => {
        removed.push(lineOffset + index - removed.length)
        return ''
      }),
  )
  return { plain, original: (offset) => offset + removed.findLastIndex((place) => place <= offset) + 1 }
}
