import { getLocation, parse, type JSONPath } from 'jsonc-parser'
import {
  alternatives,
  childPointer,
  expand,
  FORMATS,
  isRecord,
  isWrapped,
  KNOWN_WIDGETS,
  LABELS,
  LANGUAGES,
  member,
  METADATA,
  outline,
  readSchema,
  ROOT_ONLY,
  SELECTOR,
  shapeFor,
  toDocument,
  TYPES,
  valueAt,
  type OptionSchema,
  type Slot,
  DIRECTIVE_DEFINITIONS,
  entryShape,
  KEYWORDS,
} from '../../core/tooling.ts'
import { directiveShape, placeInSchema, type SchemaPlace } from './schema-place.ts'

export interface Suggestion {
  /** A name, or a value. */
  entry: string | boolean
  help?: string
  /** For a name: its value as a CodeMirror snippet, in which `${}` is a stop for the cursor. */
  template?: string
}

interface Cursor extends SchemaPlace {
  schema: unknown
  /** The form's slots, and the one that the cursor's node describes. */
  slots(): { all: Slot[]; here?: Slot }
}

/** What may be written at an offset of a text that is perhaps only half typed. */
export function suggestAt(text: string, offset: number): { isName: boolean; suggestions: Suggestion[] } {
  const { path, isAtPropertyKey, previousNode } = getLocation(text, offset)
  const isName =
    isAtPropertyKey || (previousNode?.type === 'property' && offset < previousNode.offset + previousNode.length)
  const container = isName ? path.slice(0, -1) : path
  const whole: unknown = parse(text)
  const wrapped = isWrapped(whole)
  if (wrapped && container[0] !== 'schema') {
    return { isName, suggestions: !isName && /^(ui:)?widget$/.test(String(path.at(-1))) ? plain(KNOWN_WIDGETS) : [] }
  }

  const { schema } = toDocument(whole)
  const place = placeInSchema(container.slice(wrapped ? 1 : 0))
  const slots = () => {
    const all = outline(readSchema(schema).root)
    return { all, here: all.find(({ nodes }) => nodes.some(({ pointer }) => pointer === pointerOf(place.node))) }
  }
  const cursor = { ...place, schema, slots }
  if (!isName) return { isName, suggestions: valuesAt(cursor) }
  const written = valueAt(whole, pointerOf(container))
  const isFree = ({ entry }: Suggestion) => entry === path.at(-1) || member(written, String(entry)) === undefined
  return { isName, suggestions: namesAt(cursor).filter(isFree) }
}

const pointerOf = (path: JSONPath) => childPointer('', ...path)
const plain = (entries: Iterable<string | boolean>): Suggestion[] => [...new Set(entries)].map((entry) => ({ entry }))
const named = (entry: string, shape: OptionSchema) => ({ entry, help: shape.description, template: templateOf(shape) })

function namesAt(cursor: Cursor): Suggestion[] {
  if (cursor.rest.length === 0) {
    return [...KEYWORDS].map((entry) => (entry === '__metadata' ? named(entry, METADATA) : { entry, template: '${}' }))
  }
  const shape = directiveShape(cursor)
  const keys = suggestedByDirective(cursor, 'suggestKeys')
  if (keys) return keys.map((entry) => ({ entry, template: templateOf((shape && entryShape(shape, entry)) ?? {}) }))
  return Object.entries((shape && shapeFor(shape, {})?.properties) ?? {})
    .filter(([name]) => cursor.node.length === 0 || !ROOT_ONLY.includes(name))
    .map(([name, inner]) => named(name, inner))
}

function suggestedByDirective(cursor: Cursor, hook: 'suggestKeys' | 'suggestValues'): string[] | undefined {
  const [keyword, directive, ...path] = cursor.rest
  const suggest = keyword === '__metadata' ? DIRECTIVE_DEFINITIONS.get(String(directive))?.[hook] : undefined
  if (!suggest) return undefined
  const { all, here } = cursor.slots()
  return suggest(path, { root: all[0], here })
}

function templateOf(declared: OptionSchema): string {
  const [shape = {}] = alternatives(declared)
  if (expand(declared).$ref === LABELS) return `{ ${LANGUAGES.map((language) => `"${language}": "\${}"`).join(', ')} }`
  if (shape.type === 'array')
    return `[${Array.from({ length: shape.minItems || 1 }, () => templateOf(shape.items ?? {})).join(', ')}]`
  if (shape.type === 'object') return '{ ${} }'
  return shape.type === 'string' ? '"${}"' : shape.type === 'boolean' ? '${true}' : '${}'
}

function valuesAt(cursor: Cursor): Suggestion[] {
  const [keyword] = cursor.rest
  if (keyword === 'type') return plain(TYPES)
  if (keyword === 'format') return plain(Object.keys(FORMATS))
  if (keyword === 'required')
    return plain(cursor.slots().here?.properties.keys() ?? []).filter(({ entry }) => entry !== '')
  if (keyword === '$ref') return plain(['$defs', 'definitions'].flatMap((home) => definitionsIn(cursor.schema, home)))
  const values = suggestedByDirective(cursor, 'suggestValues')
  if (values) return plain(values)
  const shape = directiveShape(cursor)
  return (shape ? alternatives(shape) : []).flatMap(({ $ref, type, enum: allowed, examples }) =>
    plain($ref === SELECTOR ? selectorsAt(cursor) : type === 'boolean' ? [true, false] : (allowed ?? examples ?? [])),
  )
}

function definitionsIn(schema: unknown, home: string): string[] {
  const definitions = member(schema, home)
  return isRecord(definitions) ? Object.keys(definitions).map((name) => `#${childPointer('', home, name)}`) : []
}

function selectorsAt(cursor: Cursor): string[] {
  const { all, here } = cursor.slots()
  const answers = all.filter((slot) => slot !== here && slot.parent && !slot.isRow && slot.name !== '*')
  const single = answers.filter((slot) => ![slot, ...slot.rows].some(({ types }) => types.has('object')))
  const siblings = here?.parent?.parent ? single.filter(({ parent }) => parent === here.parent) : []
  return [
    ...siblings.map(({ name }) => `./${name}`),
    ...single.map(({ path }) => path.replaceAll('[]', '').replace(/^\./, '')),
  ]
}
