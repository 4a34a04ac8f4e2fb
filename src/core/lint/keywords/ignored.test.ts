import { expect, it } from 'vitest'
import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { form, list, report, text } from '../test-support/forms.ts'

const asking = (a, ui) => ({ schema: form({ a }), uiSchema: { a: ui } })
const LAYOUT = { type: 'VerticalLayout', elements: [{ type: 'Control', scope: '#/properties/a' }] }
const FEE = { type: 'integer', default: 5000 }
const UI = '/uiSchema/a'
const A = '/properties/a'

itFinds([
  ['a JSON Forms layout', { schema: form({}), uiSchema: LAYOUT }, 'warning foreign_format /uiSchema', 'JSON Forms'],
  ['one under its own key', { schema: form({}), uischema: LAYOUT }, 'warning foreign_format /uischema', 'JSON Forms'],
  ['another key of the wrapper', { schema: form({}), formData: {} }, 'warning unknown_keyword /formData', 'ignored'],
  ['ui:field', asking(text(), { 'ui:field': 'geo' }), `warning ignored_option ${UI}/ui:field`, 'ui:widget'],
  ['a misspelt option', asking(text(), { 'ui:hlep': 'x' }), `warning ignored_option ${UI}/ui:hlep`, '"ui:help"?'],
  [
    'an unknown option',
    asking(text(), { 'ui:options': { inline: true } }),
    `warning ignored_option ${UI}/ui:options/inline`,
    'ignored',
  ],
  [
    'an option out of place',
    asking(text(), { 'ui:addable': false }),
    `warning ignored_option ${UI}/ui:addable`,
    'a list',
  ],
  [
    'a widget that is never drawn',
    asking(text(), { 'ui:widget': 'color' }),
    `warning ignored_option ${UI}/ui:widget`,
    'never',
  ],
  [
    'a widget out of place',
    asking({ type: 'number' }, { 'ui:widget': 'date' }),
    `warning ignored_option ${UI}/ui:widget`,
    'a string',
  ],
  ['options that are no object', asking(text(), 'textarea'), `warning ignored_option ${UI}`, 'in an object'],
  ['options by branch', asking(text(), { oneOf: [] }), `warning ignored_option ${UI}/oneOf`, 'directly'],
  [
    'a row’s question outside "items"',
    asking(list(form({ b: text() })), { b: {} }),
    `warning unknown_field ${UI}/b`,
    '"items"',
  ],
  ['"items" on what is no list', asking(text(), { items: {} }), `warning unknown_field ${UI}/items`, 'no question'],

  ['"then" with no "if"', form({}, { then: {} }), 'warning ignored_keyword /then', 'no "if"'],
  [
    'a length on a number',
    form({ a: { type: 'integer', maxLength: 4 } }),
    `warning ignored_keyword ${A}/maxLength`,
    'an integer',
  ],
  [
    'a pattern on a list',
    form({ a: list(text(), { pattern: 'a' }) }),
    `warning ignored_keyword ${A}/pattern`,
    'into "items"',
  ],
  ['YAML’s old yes', form({ a: { readOnly: 'yes' } }), `warning ignored_keyword ${A}/readOnly`, 'true or false'],
  [
    'a media type',
    form({ a: { contentMediaType: 'image/png' } }),
    `warning ignored_keyword ${A}/contentMediaType`,
    '__isUpload',
  ],

  [
    'a read-only default',
    form({ a: { ...FEE, readOnly: true } }),
    `warning changeable_default ${A}/readOnly`,
    '"const": 5000',
  ],
  [
    'a hidden default',
    asking(FEE, { 'ui:widget': 'hidden' }),
    `warning changeable_default ${UI}/ui:widget`,
    '"const": 5000',
  ],
  [
    'a disabled default',
    asking(FEE, { 'ui:disabled': true }),
    `warning changeable_default ${UI}/ui:disabled`,
    '"const"',
  ],
  [
    'a default in a read-only group',
    form({ a: form({ fee: FEE }, { readOnly: true }) }),
    `warning changeable_default ${A}/readOnly`,
    '"fee"',
  ],
])

itPasses([
  ['a date widget on a string', asking(text(), { 'ui:widget': 'date', 'ui:help': 'x' })],
  ['a file widget on a list', asking(list(text()), { 'ui:widget': 'file' })],
  ['options for named entries', asking({ additionalProperties: text() }, { additionalProperties: { 'ui:help': 'x' } })],
  ['a fixed fee', form({ a: { ...FEE, const: 5000, readOnly: true } })],
  ['a keyword for one of two types', form({ a: { type: ['string', 'integer'], maxLength: 4, minimum: 1 } })],
  [
    'a condition on an unevaluated entry',
    form({}, { unevaluatedProperties: text(), if: { required: ['x'] }, then: {} }),
  ],
])

it('leaves the options of a host’s widget to it', () => {
  const document = asking(text(), { 'ui:widget': 'stars', 'ui:options': { count: 5 } })
  expect(report(document, { widgets: { stars: () => null } })).toEqual([])
})

it('takes a discriminator for ignored only where it has no branches', () => {
  const discriminator = { propertyName: 'a' }
  const oneOf = ['Cat', 'Dog'].map((title) => form({ a: text() }, { title }))
  expect(report({ discriminator, oneOf })).toEqual([])
  expect(report(form({}, { discriminator }))).toEqual([expect.stringContaining('ignored_keyword /discriminator')])
})

it('takes a binary string for a file', () => {
  expect(report(form({ a: { type: 'string', format: 'binary', contentEncoding: 'base64' } }))).toEqual([])
})
