import { outline, type Slot } from '../../core/check/outline.ts'
import { choicesOf, isLabelled, labelCarriers, withList } from '../../core/check/texts.ts'
import { REQUIRED_LANGUAGES } from '../../core/check/vocabulary.ts'
import { isRecord, listOf, member } from '../../core/json.ts'
import { readableName } from '../../core/labels.ts'
import { LANGUAGES, type Language } from '../../core/languages.ts'
import { childPointer, valueAt } from '../../core/pointer.ts'
import { isWrapped, toDocument } from '../../core/schema/document.ts'
import { readSchema } from '../../core/schema/read-schema.ts'
import type { Rule } from '../../core/schema/rule.ts'

/** One text of a form, whether it is written yet or not. */
export interface FormText {
  /** Where its labels are, or would go, in the document. */
  pointer: string
  kind: 'Title' | 'Step' | 'Question' | 'Hint' | 'Choice' | 'Message'
  name: string
  texts: Partial<Record<Language, string>>
  /** What a citizen sees while there is no text. */
  fallback: string
}

type Place = Pick<FormText, 'pointer' | 'kind' | 'name'> & { fallback?: unknown }

export const gapsIn = ({ texts }: FormText, languages: readonly Language[] = REQUIRED_LANGUAGES) =>
  languages.filter((language) => !texts[language]?.trim())

/** Every text in the order of the form. One in a shared definition is listed once. */
export function listTexts(input: unknown): FormText[] {
  const { schema } = toDocument(input)
  const read = readSchema(schema)
  const listed = new Map<string, FormText>()
  for (const { pointer, fallback, ...place } of read.rules.length > 0 ? outline(read.root).flatMap(placesOf) : []) {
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

const at = (rule: Rule, ...keys: (string | number)[]) => childPointer(rule.pointer, '__metadata', ...keys)

function placesOf(slot: Slot): Place[] {
  const name = slot.path || 'The form'
  const titled = slot.rules.find(({ source }) => typeof source.title === 'string')
  const described = slot.rules.filter(({ source }) => typeof source.description === 'string')
  const [labelled, hinted] = [labelCarriers(slot), slot.carriers('__hints')]
  const titles = labelled.length === 0 && isLabelled(slot) ? slot.declared.slice(0, 1) : labelled
  return [
    ...titles.map((rule): Place => ({
      pointer: at(rule, '__labels'),
      kind: slot.parent ? 'Question' : 'Title',
      name,
      fallback: titled?.source.title ?? readableName(slot.name),
    })),
    ...(hinted.length > 0 ? hinted : described.slice(0, 1)).map((rule): Place => ({
      pointer: at(rule, '__hints'),
      kind: 'Hint',
      name,
      fallback: rule.source.description,
    })),
    ...choicePlaces(slot),
    ...slot.rules.flatMap((rule) => otherPlaces(rule, name)),
  ]
}

function choicePlaces(slot: Slot): Place[] {
  const choices = slot.types.has('array') ? [] : choicesOf(slot)
  const tables = withList(slot).flatMap((holder) => holder.carriers('__enumLabels'))
  const hasEntry = (rule: Rule, key: string) => member(rule.directives.__enumLabels, key) !== undefined
  const offered = new Map<string, Place>()
  for (const { key, rule, isOwnNode } of new Set(choices.map((choice) => choice.key)).size > 1 ? choices : []) {
    const table = tables.find((other) => hasEntry(other, key)) ?? (isOwnNode ? undefined : (tables[0] ?? rule))
    const pointer = table ? at(table, '__enumLabels', key) : at(rule, '__labels')
    const fallback = (isOwnNode && rule.source.title) || key
    // A branch that only narrows the choices repeats their values, and needs no labels of its own.
    if (!offered.has(key)) offered.set(key, { pointer, kind: 'Choice', name: `${slot.path} = ${key}`, fallback })
  }
  return [...offered.values()]
}

/** Texts that exist only once they are written: of steps, messages, shapes, and choices that no `enum` lists. */
function otherPlaces(rule: Rule, name: string): Place[] {
  const { __steps, __timeliness, __enumLabels, __labels } = rule.directives
  const keysOf = (value: unknown) => (isRecord(value) ? Object.keys(value) : [])
  return [
    ...listOf(__steps).map((_, index): Place => ({
      pointer: at(rule, '__steps', index, '__labels'),
      kind: 'Step',
      name: `Step ${index + 1}`,
    })),
    ...keysOf(__timeliness)
      .filter((option) => option.endsWith('_message'))
      .map((option): Place => ({
        pointer: at(rule, '__timeliness', option),
        kind: 'Message',
        name: `${name}: ${option}`,
      })),
    ...keysOf(__enumLabels).map((key): Place => ({
      pointer: at(rule, '__enumLabels', key),
      kind: 'Choice',
      name: `${name} = ${key}`,
    })),
    ...(__labels === undefined ? [] : [{ pointer: at(rule, '__labels'), kind: 'Choice' as const, name }]),
  ]
}
