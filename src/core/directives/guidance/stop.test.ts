import { expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'

const text = { type: 'string' }
const guidance = (style: string) => ({ __metadata: { __guidance: { style, text: { en: 'Apply elsewhere.' } } } })
const stopBlock = { type: 'null', ...guidance('stop') }
const unlessResident = (then: object) => ({
  if: { required: ['resident'], properties: { resident: { const: false } } },
  then,
})
const FORM = {
  required: ['name', 'resident', 'address'],
  properties: { name: text, resident: { type: 'boolean' }, address: text },
  ...unlessResident({ properties: { abroad: stopBlock } }),
}
const errorsOf = (schema: object, answers: unknown) =>
  compileForm(schema)
    .validate(answers)
    .errors.map(({ pointer, code }) => `${code} ${pointer}`)
const inSteps = (...steps: string[][]) => ({ ...FORM, __metadata: { __steps: steps.map((fields) => ({ fields })) } })

test('a stop is an error, and only the questions before it are demanded', () => {
  expect(errorsOf(FORM, { resident: false })).toEqual(['required /name', 'stop /abroad'])
  expect(errorsOf(FORM, { name: 'Ava', resident: false, address: 'Erbil', abroad: null })).toEqual(['stop /abroad'])
  expect(errorsOf(FORM, { name: 'Ava', resident: true })).toEqual(['required /address'])
})

test('what comes later is decided by the steps, not by the order of the properties', () => {
  expect(errorsOf(inSteps(['resident', 'abroad'], ['name', 'address']), { resident: false })).toEqual(['stop /abroad'])
})

test('the journey runs on to an answer that decides the stop', () => {
  expect(errorsOf(inSteps(['abroad'], ['name', 'resident'], ['address']), { resident: false })).toEqual([
    'stop /abroad',
    'required /name',
  ])
})

test.each([
  ['a question', { properties: { resident: guidance('stop') } }, 'stop /resident'],
  ['the root', guidance('stop'), 'stop '],
])('a condition can put a stop on %s', (_, then, error) => {
  expect(errorsOf({ ...FORM, ...unlessResident(then) }, { name: 'Ava', resident: false })).toEqual([error])
})

test('a step stops at its first question, unless it is skipped', () => {
  const __steps = [
    { fields: ['name', 'resident'] },
    { fields: ['land'], ...guidance('stop').__metadata },
    { fields: [] },
  ]
  const schema = { ...FORM, ...unlessResident({ properties: { land: text } }), __metadata: { __steps } }
  expect(errorsOf(schema, { name: 'Ava', resident: false })).toEqual(['stop /land'])
  expect(errorsOf(schema, { name: 'Ava', resident: true, address: 'Erbil' })).toEqual([])
})

test('a stop in a row ends the whole form, and one in an unanswered group does not', () => {
  const rows = { required: ['people', 'last'], properties: { people: { type: 'array', items: FORM }, last: text } }
  expect(errorsOf(rows, { people: [{ name: 'Ava', resident: false }, { name: 'Ari' }] })).toEqual([
    'stop /people/0/abroad',
  ])
  const optional = { properties: { lorry: { properties: { plate: text, no: stopBlock } } } }
  expect([errorsOf(optional, {}), errorsOf(optional, { lorry: { plate: 'A1' } })]).toEqual([[], ['stop /lorry/no']])
})

test.each([null, 'text', { a: 1 }])('a block is not among the answers, though %j is sent for it', (sent) => {
  const form = compileForm({ properties: { name: text, about: { type: 'null', ...guidance('note') } } })
  expect(form.validate({ name: 'Ava', about: sent })).toEqual({ valid: true, answers: { name: 'Ava' }, errors: [] })
})
