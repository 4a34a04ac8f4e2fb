import { expect, it } from 'vitest'
import { verdict } from '../../test-support/forms.ts'
import { checkSchema } from '../lint-schema.ts'

const branch = (name, more = {}) => ({ title: name, properties: { [name]: { type: 'string' } }, ...more })
const bank = branch('iban', { required: ['iban'] })
const overlaps = (schema) =>
  checkSchema(schema)
    .filter(({ code }) => code === 'overlapping_branches')
    .map(({ pointer }) => pointer)

it.each([
  ['needs nothing', { oneOf: [bank, branch('office')] }],
  ['is behind a $ref', { oneOf: [bank, { $ref: '#/$defs/cash' }], $defs: { cash: branch('office') } }],
  ['needs only what is needed anyway', { required: ['id'], oneOf: [bank, branch('office', { required: ['id'] })] }],
])('finds a branch that is never the only match, when the other %s', (_name, schema) => {
  expect(overlaps(schema)).toEqual(['/oneOf/0'])
  expect(verdict(schema, { id: '1', iban: 'IQ1' }).errors).toEqual([' oneOf'])
})

it.each([
  ['each needs its own', { oneOf: [bank, branch('office', { required: ['office'] })] }],
  ['the other is closed', { oneOf: [bank, branch('office', { additionalProperties: false })] }],
  ['the other rules it out', { oneOf: [bank, branch('office', { not: { required: ['iban'] } })] }],
  ['the other judges the same answer', { oneOf: [bank, { properties: { iban: { maxLength: 2 } } }] }],
  ['the other is no object', { oneOf: [bank, { type: 'string' }] }],
  ['both may match', { anyOf: [bank, branch('office')] }],
])('passes branches where %s', (_name, schema) => {
  expect(overlaps(schema)).toEqual([])
  expect(verdict(schema, { iban: 'IQ1' }).errors).toEqual([])
})
