import {
  childPointer,
  isLabelled,
  isWrapped,
  labelCarriers,
  LANGUAGES,
  listedChoices,
  member,
  outline,
  readableName,
  readSchema,
  REQUIRED_LANGUAGES,
  toDocument,
  valueAt,
  withList,
  type Language,
  type SchemaNode,
  type Slot,
  DIRECTIVE_DEFINITIONS,
  findOptions,
  LABELS,
  MESSAGE,
  type TextRow,
} from '../../core/tooling.ts'

/** One text of a form, whether it is written yet or not. */
export interface FormText extends TextRow {
  /** Where its labels are, or would go, in the document. */
  pointer: string
  /** The path of its question, which is empty for the form's own texts. */
  question: string
  texts: Partial<Record<Language, string>>
  /** What a citizen sees while there is no text. */
  fallback: string
}

type Place = Pick<FormText, 'pointer' | 'kind' | 'name'> & { fallback?: unknown }

export const THE_FORM = 'The form'

export const gapsIn = ({ texts }: FormText, languages: readonly Language[] = REQUIRED_LANGUAGES) =>
  languages.filter((language) => !texts[language]?.trim())

/** Every text in the order of the form. One in a shared definition is listed once. */
export function listTexts(input: unknown): FormText[] {
  const { schema } = toDocument(input)
  const read = readSchema(schema)
  const listed = new Map<string, FormText>()
  const slots = read.nodes.length > 0 ? outline(read.root) : []
  const places = slots.flatMap((slot) => placesOf(slot).map((place) => ({ ...place, question: slot.path })))
  for (const { pointer, fallback, ...place } of places) {
    if (listed.has(pointer)) continue
    const written = valueAt(schema, pointer)
    const entries = LANGUAGES.map((language) => [
      language,
      typeof written === 'string' ? written : member(written, language),
    ])
    listed.set(pointer, {
      ...place,
      pointer: (isWrapped(input) ? '/schema' : '') + pointer,
      texts: Object.fromEntries(entries.filter(([, text]) => typeof text === 'string')) as FormText['texts'],
      fallback: typeof fallback === 'string' ? fallback : '',
    })
  }
  return [...listed.values()]
}

const at = (node: SchemaNode, ...keys: (string | number)[]) => childPointer(node.pointer, '__metadata', ...keys)

function placesOf(slot: Slot): Place[] {
  const name = slot.path || THE_FORM
  const titled = slot.nodes.find(({ source }) => typeof source.title === 'string')
  const described = slot.nodes.filter(({ source }) => typeof source.description === 'string')
  const [labelled, hinted] = [labelCarriers(slot), slot.carriers('__hints')]
  const titles = labelled.length === 0 && isLabelled(slot) ? slot.declared.slice(0, 1) : labelled
  return [
    ...titles.map((node): Place => ({
      pointer: at(node, '__labels'),
      kind: slot.parent ? 'Question' : 'Title',
      name,
      fallback: titled?.source.title ?? readableName(slot.name),
    })),
    ...(hinted.length > 0 ? hinted : described.slice(0, 1)).map((node): Place => ({
      pointer: at(node, '__hints'),
      kind: 'Hint',
      name,
      fallback: node.source.description,
    })),
    ...choicePlaces(slot),
    ...slot.nodes.flatMap((node) => directivePlaces(node, name)),
  ]
}

function choicePlaces(slot: Slot): Place[] {
  const choices = slot.types.has('array') ? [] : listedChoices(slot)
  const tables = withList(slot).flatMap((holder) => holder.carriers('__enumLabels'))
  const hasEntry = (node: SchemaNode, key: string) => member(node.directives.__enumLabels, key) !== undefined
  const offered = new Map<string, Place>()
  for (const { key, node, isOwnNode } of new Set(choices.map((choice) => choice.key)).size > 1 ? choices : []) {
    const table = tables.find((other) => hasEntry(other, key)) ?? (isOwnNode ? undefined : (tables[0] ?? node))
    const pointer = table ? at(table, '__enumLabels', key) : at(node, '__labels')
    const fallback = (isOwnNode && node.source.title) || key
    // A branch that only narrows the choices repeats their values, and needs no labels of its own.
    if (!offered.has(key)) offered.set(key, { pointer, kind: 'Choice', name: `${slot.path} = ${key}`, fallback })
  }
  return [...offered.values()]
}

/** Every text inside the node's directives, found from their definitions. */
function directivePlaces(node: SchemaNode, question: string): Place[] {
  return Object.entries(node.directives).flatMap(([directive, value]) => {
    const definition = DIRECTIVE_DEFINITIONS.get(directive)
    if (!definition) return []
    return Array.from(findOptions(value, definition.schema, [LABELS, MESSAGE]), ({ path }) => ({
      pointer: at(node, directive, ...path),
      ...(definition.describeText?.(path, question) ?? {
        kind: 'Text',
        name: `${question}: ${[directive, ...path].join('.')}`,
      }),
    }))
  })
}
