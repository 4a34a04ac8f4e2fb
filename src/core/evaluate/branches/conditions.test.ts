import { expect, test } from 'vitest'
import { asked, group, offered, text, verdict, when, yesNo } from '../../test-support/forms.ts'

const asks = (name) => ({ properties: { [name]: text }, required: [name] })

test('a follow-up comes right after the answer that raised it, and its answer goes when it no longer applies', () => {
  const schema = group(
    { married: yesNo, city: text },
    { required: ['married'], ...when('married', true, asks('spouse')) },
  )
  expect(asked(schema, { married: true })).toEqual(['/married', '/spouse', '/city'])
  expect(verdict(schema, { married: false, spouse: 'Lana', stray: 1 })).toEqual({
    answers: { married: false },
    errors: [],
  })
})

test('neither branch is asked while the answer that decides is still required', () => {
  const schema = group(
    { married: yesNo },
    { required: ['married'], ...when('married', true, asks('spouse'), { else: asks('parent') }) },
  )
  expect(verdict(schema, {}).errors).toEqual(['/married required'])
})

test('a hidden answer reveals nothing further down a chain', () => {
  const needs = (name, then) => ({ if: { properties: { [name]: { const: true } }, required: [name] }, then })
  const schema = group({ a: yesNo }, { allOf: [needs('b', asks('c')), needs('a', { properties: { b: yesNo } })] })
  expect(verdict(schema, { a: true, b: true }).errors).toEqual(['/c required'])
  expect(verdict(schema, { a: false, b: true, c: 'x' })).toEqual({ answers: { a: false }, errors: [] })
})

test('conditions are tested on clean answers, row by row', () => {
  const row = group(
    { age: { type: 'integer' } },
    { required: ['age'], if: { properties: { age: { maximum: 17 } } }, then: asks('guardian') },
  )
  expect(verdict({ type: 'array', items: row }, [{ age: '٣٥' }, { age: '٩' }]).errors).toEqual(['/1/guardian required'])
})

test('a branch narrows other choices but never those of its own trigger', () => {
  const narrow = (city, districts) =>
    when('city', city, { properties: { city: { const: city }, district: { enum: districts } } })
  const schema = group(
    { city: { enum: ['erbil', 'duhok'] }, district: { enum: ['soran', 'zakho', 'akre'] } },
    { required: ['city'], allOf: [narrow('erbil', ['soran']), narrow('duhok', ['zakho', 'akre'])] },
  )
  expect(offered(schema, { city: 'duhok' }, '/district')).toEqual(['zakho', 'akre'])
  expect(offered(schema, { city: 'duhok' }, '/city')).toEqual(['erbil', 'duhok'])
  expect(verdict(schema, { city: 'erbil', district: 'akre' }).errors).toEqual(['/district enum'])
})

test('a question that a branch forbids is not asked', () => {
  for (const then of [
    { not: { required: ['zip'] } },
    { properties: { zip: false } },
    { not: { anyOf: [{ required: ['zip'] }] } },
  ]) {
    const schema = group({ abroad: yesNo, zip: text }, when('abroad', true, then))
    expect(verdict(schema, { abroad: true, zip: '1' })).toEqual({ answers: { abroad: true }, errors: [] })
  }
})

test('answers that forbid each other are both kept, and refused', () => {
  const schema = group(
    { a: text, b: text },
    { dependencies: { a: { not: { required: ['b'] } }, b: { not: { required: ['a'] } } } },
  )
  expect(verdict(schema, { a: '1', b: '2' })).toEqual({ answers: { a: '1', b: '2' }, errors: ['/a not', '/b not'] })
})

test('dependencies ask for more once a property is answered', () => {
  expect(verdict(group({ card: text, cvv: text }, { dependencies: { card: ['cvv'] } }), { card: '1' }).errors).toEqual([
    '/cvv dependencies',
  ])
  const schema = group({ card: text }, { dependentSchemas: { card: asks('cvv') } })
  expect(verdict(schema, { card: ' ', cvv: '1' }).answers).toEqual({})
  expect(verdict(schema, { card: '1' }).errors).toEqual(['/cvv required'])
})
