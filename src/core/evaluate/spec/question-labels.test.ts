import { expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { group, onPage, text } from '../../test-support/forms.ts'

const address = { $ref: '#/$defs/Address' }
const withAddress = (properties, naming = { title: 'Address' }) =>
  group(properties, {
    required: Object.keys(properties),
    $defs: { Address: group({ street: { ...text, title: 'Street' } }, { ...naming, required: ['street'] }) },
  })
const labels = (schema) => onPage(schema).root.children.map((child) => child.labels)
const messages = (schema, typed) =>
  compileForm(schema)
    .validate(typed)
    .errors.map(({ message }) => message)

test.each([address, { allOf: [address] }])('properties that share a definition go by their own names: %j', (ref) => {
  const schema = withAddress({ home_address: ref, work_address: { ...ref } })
  expect(labels(schema)).toEqual([{ und: 'Home address' }, { und: 'Work address' }])
  expect(messages(schema, {})).toEqual([
    'Enter an answer for “Street (Home address)”',
    'Enter an answer for “Street (Work address)”',
  ])
})

test('a shared label that was written for citizens stays, with the name beside it', () => {
  const schema = withAddress({ home: address, work: address }, { __metadata: { __labels: { ckb: 'ناونیشان' } } })
  expect(labels(schema)).toEqual([{ ckb: 'ناونیشان (Home)' }, { ckb: 'ناونیشان (Work)' }])
})

test('a definition names the one property that has no title of its own', () => {
  expect(labels(withAddress({ a: address, b: { ...address, title: 'Office' } }))).toEqual([
    { und: 'Address' },
    { und: 'Office' },
  ])
})

test('rows that share a definition are told apart by their lists', () => {
  const list = { type: 'array', items: address, minItems: 1 }
  expect(messages(withAddress({ homes: list, shops: list }), { homes: [{}], shops: [{}] })).toEqual([
    'Enter an answer for “Street (Homes, Address 1)”',
    'Enter an answer for “Street (Shops, Address 1)”',
  ])
})
