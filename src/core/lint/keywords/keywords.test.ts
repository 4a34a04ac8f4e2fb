import { expect, it } from 'vitest'
import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { form, list, report, text } from '../test-support/forms.ts'

const A = '/properties/a'
const withUi = (uiSchema: unknown, more = {}) => ({
  schema: form({ a: text(), rows: list(form({ b: text() })) }, more),
  uiSchema,
})

itFinds([
  [
    'a keyword beside a wrapped schema',
    { $schema: 'http://json-schema.org/draft-07/schema#', schema: form({}) },
    'warning unknown_keyword /schema',
    'inside "schema"',
  ],
  [
    'a misspelt keyword',
    form({ a: text(undefined, { maxLenght: 5 }) }),
    `warning unknown_keyword ${A}/maxLenght`,
    'Did you mean "maxLength"?',
  ],
  [
    'a question outside "properties"',
    form({}, { city: text() }),
    'warning unknown_keyword /city',
    'move it into "properties"',
  ],
  ['a misspelt type', form({ a: { type: 'stirng' } }), `error invalid_keyword ${A}/type`, 'Did you mean "string"?'],
  [
    'a misspelt format',
    form({ a: text(undefined, { format: 'datetime' }) }),
    `warning unknown_format ${A}/format`,
    '"date-time"',
  ],
  [
    'a $ref to the wrong home',
    form({ a: { $ref: '#/definitions/home' } }, { $defs: { home: text() } }),
    `error broken_ref ${A}/$ref`,
    '"#/$defs/home"',
  ],
  [
    'a pattern that does not compile',
    form({ a: text(undefined, { pattern: '[0-9' }) }),
    `error bad_pattern ${A}/pattern`,
    'Correct the pattern',
  ],
  [
    'a pattern in slashes',
    form({ a: text(undefined, { pattern: '/^07/' }) }),
    `warning bad_pattern ${A}/pattern`,
    'slashes',
  ],
  [
    'a pattern that can hang, without running it',
    form({ a: text(undefined, { pattern: '^(a+)+$', default: `${'a'.repeat(80)}!` }) }),
    `warning slow_pattern ${A}/pattern`,
    '"(a+)+"',
  ],
  [
    'a required name that is never declared',
    form({ name: text() }, { required: ['name', 'nmae'] }),
    'warning undeclared_required /required/1',
    'Did you mean "name"?',
  ],
  [
    'the same in a dependency',
    form({ a: text() }, { dependentRequired: { a: ['b'] } }),
    'warning undeclared_required /dependentRequired/a/0',
    '"b"',
  ],
  [
    'an object that asks nothing',
    form({ a: { type: 'object' } }),
    `warning never_asked ${A}/type`,
    'nothing is asked or kept',
  ],
  [
    '"required" on the list and not its rows',
    form({ a: list(form({ b: text() }), { required: ['b'] }) }),
    `warning never_asked ${A}/required`,
    '"items"',
  ],
  [
    'a required answer that is read-only',
    form({ a: text(undefined, { readOnly: true }) }, { required: ['a'] }),
    'warning hidden_required /required/0',
    'default',
  ],
  [
    'a default outside the choices',
    form({ a: { enum: ['x'], default: 'y' } }),
    `warning invalid_default ${A}/default`,
    '"y" does not meet "enum"',
  ],
  [
    'one outside labelled choices',
    form({ a: { oneOf: [{ const: 1 }, { const: 2 }], default: 3 } }),
    `warning invalid_default ${A}/default`,
    '[1,2]',
  ],
  [
    'one inside a row',
    form({ a: list(form({ b: { maximum: 1 } }), { default: [{ b: 2 }] }) }),
    `warning invalid_default ${A}/default/0/b`,
    '"maximum": 1',
  ],
  [
    'an unknown widget',
    withUi({ rows: { items: { b: { 'ui:widget': 'textare' } } } }),
    'warning unknown_widget /uiSchema/rows/items/b/ui:widget',
    '"textarea"',
  ],
  ['options for no question', withUi({ rwos: {} }), 'warning unknown_field /uiSchema/rwos', '"rows"'],
  [
    'an order with a stranger',
    withUi({ 'ui:options': { order: ['*', 'zzz'] } }),
    'warning unknown_field /uiSchema/ui:options/order/1',
    '"zzz"',
  ],
  [
    'a required answer that is hidden',
    withUi({ a: { 'ui:widget': 'hidden' } }, { required: ['a'] }),
    'warning hidden_required /uiSchema/a/ui:widget',
    'default',
  ],
  [
    'a fault under the wrapper',
    withUi({}, { minProperties: -1 }),
    'error invalid_keyword /schema/minProperties',
    'whole number',
  ],
])

itPasses([
  [
    'a required name that a branch declares',
    form({}, { required: ['a'], oneOf: [form({ a: text() }, { title: 'Name' }), form({ a: { type: 'number' } })] }),
  ],
  ['a required name that a pattern describes', form({}, { required: ['a1'], patternProperties: { '^a': text() } })],
  [
    'defaults that fit, or mean no answer',
    form({ a: text(undefined, { minLength: 2, default: '' }), b: { type: 'integer', default: 0 } }),
  ],
])

it('knows a host’s widgets', () => {
  expect(report(withUi({ a: { 'ui:widget': 'stars' } }), { widgets: { stars: () => null } })).toEqual([])
})
