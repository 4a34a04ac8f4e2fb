import { expect, it } from 'vitest'
import { DIRECTIVES } from '../../core/lint/metadata/vocabulary.ts'
import { suggestAt } from './suggestions.ts'

/** What is offered at the `|` of a text. */
const offered = (text: string) =>
  suggestAt(text.replace('|', ''), text.indexOf('|')).suggestions.map(({ entry }) => entry)
const question = (body: string) => `{ "properties": {
  "born": { "type": "string" },
  "rows": { "items": { "properties": { "from": {}, "to": { "enum": ["x", "y"], ${body} } } } }
} }`

it('offers every directive at the root, with its help, and every option of each', () => {
  const { suggestions } = suggestAt('{ "__metadata": { "" } }', 19)
  expect(suggestions.map(({ entry, help }) => [entry, help])).toEqual(
    Object.entries(DIRECTIVES).map(([name, { description }]) => [name, description]),
  )
  expect(offered(question('"__metadata": { "__timeliness": { "|" } }'))).toEqual(
    Object.keys(DIRECTIVES.__timeliness.properties ?? {}),
  )
})

it('leaves out what is already written, and what belongs to the root', () => {
  const names = offered(question('"__metadata": { "__hints": {}, "__|" }'))
  expect(names).toContain('__labels')
  expect(names).not.toContain('__hints')
  expect(names).not.toContain('__steps')
})

it.each([
  ['the languages still missing', question('"__metadata": { "__labels": { "ckb": "x", | } }'), ['nkb', 'ar', 'en']],
  ['the choices to label', question('"__metadata": { "__enumLabels": { "|" } }'), ['x', 'y']],
  ['selectors, siblings first', question('"__metadata": { "__enumFrom": ["|"] }'), ['./from', 'born', 'rows.from']],
  [
    'the values of an option',
    question('"__metadata": { "__timeliness": { "on": "|" } }'),
    ['create', 'update', 'save'],
  ],
  [
    'the options of a bound',
    question('"__metadata": { "__timeliness": { "between": ["now", { "|" }] } }'),
    ['field', 'offset'],
  ],
  [
    'the fields of a step',
    '{ "schema": { "properties": { "a": {} }, "__metadata": { "__steps": [{ "fields": ["|"] }] } } }',
    ['a'],
  ],
  ['names to require', '{ "required": ["|"], "properties": { "a": {}, "b": {} } }', ['a', 'b']],
  ['definitions', '{ "$defs": { "a/b": {} }, "items": { "$ref": "|" } }', ['#/$defs/a~1b']],
  ['nothing for the name of a question', '{ "properties": { "|" } }', []],
  ['nothing inside a default', '{ "default": { "__metadata": { "|" } } }', []],
])('offers %s', (_name, text, expected) => {
  expect(offered(text)).toEqual(expected)
})

it('offers keywords in a question that is named like one, and widgets in the uiSchema', () => {
  expect(offered('{ "properties": { "properties": { "|" } } }')).toContain('maxLength')
  expect(offered('{ "schema": {}, "uiSchema": { "a": { "ui:widget": "|" } } }')).toContain('textarea')
})
