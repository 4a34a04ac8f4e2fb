import { expect, it } from 'vitest'
import { checkSchema } from '../lint-schema.ts'
import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { form, LABELLED, list, text } from '../test-support/forms.ts'

const __metadata = { __labels: LABELLED }
const E = '/properties/a/__metadata/__enumLabels'
const unlabelled = (schema: unknown) =>
  checkSchema(schema).map(({ severity, code, pointer }) => `${severity} ${code} ${pointer}`)

itFinds([
  [
    'labels for a choice that is not there',
    form({ a: text({ __enumLabels: { erbli: LABELLED } }, { enum: ['erbil'] }) }),
    `error unknown_choice ${E}/erbli`,
    '"erbil"',
  ],
  ['labels with no choices', form({ a: text({ __enumLabels: {} }) }), `error wrong_type ${E}`, '"enum"'],
])

itPasses([
  [
    'labels on a list for the choices of its rows',
    form({ a: list({ enum: [1] }, { __metadata: { __enumLabels: { 1: LABELLED } } }) }),
  ],
  ['labels for yes and no', form({ a: { type: 'boolean', __metadata: { __enumLabels: { true: LABELLED } } } })],
])

it('warns once about a form with no labels at all', () => {
  expect(unlabelled(form({ a: text(), b: text() }))).toEqual(['warning no_labels '])
})

it('names each question and choice that was left out of a translated form', () => {
  const properties = {
    shared: { $ref: '#/$defs/name' },
    rows: list(text(), { __metadata }),
    forgotten: { oneOf: [{ const: 1, __metadata }, { const: 2 }] },
  }
  expect(unlabelled(form(properties, { __metadata, $defs: { name: text(__metadata) } }))).toEqual([
    'warning no_labels /properties/forgotten',
    'warning no_labels /properties/forgotten/oneOf/1',
  ])
})
