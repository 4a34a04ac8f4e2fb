import { expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { group, openPage, text, verdict } from '../../test-support/forms.ts'

const date = { type: 'string', format: 'date' }
const ruled = (schema, ...__rules) => ({ ...schema, __metadata: { __rules } })
const errors = (schema, typed) => verdict(schema, typed).errors

const WITNESS = group({
  applicant: group({ name: text }),
  witness: ruled(
    { ...text, maxLength: 5 },
    { must: 'self != applicant.name', message: { en: 'Name someone else', ar: 'اذكر شخصاً آخر' } },
  ),
})

test("a broken rule is an error in the author's words, on the page and the server", () => {
  const typed = { applicant: { name: 'Ava' }, witness: ' Ava ' }
  expect(compileForm(WITNESS).validate(typed, { language: 'ar' }).errors).toEqual([
    { pointer: '/witness', code: 'rule', message: 'اذكر شخصاً آخر' },
  ])
  expect(openPage(WITNESS, typed).errors).toEqual(['/witness rule'])
  expect(errors(WITNESS, { ...typed, witness: 'Dara' })).toEqual([])
})

test('a rule is skipped while an answer that it needs is missing or invalid', () => {
  expect(errors(WITNESS, { witness: 'Ava' })).toEqual([])
  expect(errors(WITNESS, { applicant: { name: 'Shilan' }, witness: 'Shilan' })).toEqual(['/witness maxLength'])
})

test('a rule can demand an answer, except in a blank row', () => {
  const row = group({ a: text, b: ruled(text, { must: 'count(self) > 0' }) })
  const schema = group({ rows: { type: 'array', items: row } })
  expect(openPage(schema, { rows: [null, { a: 'x' }] }).errors).toEqual(['/rows/1/b rule'])
})

test.each(['./to', 'to', 'trips.to'])('"at": "%s" puts the error of a row on its own question', (at) => {
  const schema = group({
    trips: { type: 'array', items: ruled(group({ from: date, to: date }), { must: 'from <= to', at }) },
  })
  const trips = ['2027-03-02', '2027-02-01'].map((to) => ({ from: '2027-03-01', to }))
  expect(errors(schema, { trips })).toEqual(['/trips/1/to rule'])
})

test('the root and a list can have rules, whose errors come in the order of the page', () => {
  const people = ruled({ type: 'array', items: group({ id: text }) }, { must: 'unique(self.id)' })
  const schema = ruled(group({ first: text, people, last: date }), { must: 'count(people) < 2', at: 'first' })
  expect(errors(schema, { people: [{ id: '1' }, { id: '1' }], last: 'soon' })).toEqual([
    '/first rule',
    '/people rule',
    '/last invalid_date',
  ])
})

test('a rule judges the computed answer, and not the one that was sent', () => {
  const total = { type: 'number', __metadata: { __compute: 'a * 2', __rules: [{ must: 'self <= 10' }] } }
  expect(errors(group({ a: { type: 'number' }, total }), { a: 6, total: 1 })).toEqual(['/total rule'])
})

test('a number that is too long to work with does not slip past a rule', () => {
  const schema = group({ a: ruled({ type: 'number' }, { must: 'self * 2 >= 1' }) })
  expect(errors(schema, { a: 1e-200 })).toEqual(['/a rule'])
})
