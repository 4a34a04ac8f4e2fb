import { expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { createPageEvaluator } from '../../evaluate/evaluate.ts'
import { readForm } from '../../read-form.ts'
import { group, openPage, text, verdict, when, yesNo } from '../../test-support/forms.ts'
import { compileValidators } from '../../validator/compiler.ts'

const number = { type: 'number' }
const date = { type: 'string', format: 'date' }
const computed = (__compute, schema = number) => ({ ...schema, __metadata: { __compute } })
const listOf = (items) => ({ type: 'array', items })
const accepted = (answers) => ({ answers, errors: [] })

const ORDER = group({
  total: computed('sum(rows.cost) + fee'),
  fee: computed('count(rows) * 0.1'),
  rate: { ...number, minimum: 1 },
  rows: listOf(group({ price: number, cost: computed('(price ?? 5) * rate') })),
})

function pageEvaluator(schema) {
  const form = readForm(schema)
  const evaluate = createPageEvaluator(form, compileValidators(form.schema))
  return (typed, now = '2027-03-01') => evaluate(typed, { now: new Date(now), context: 'create' })
}

test('computed answers feed each other in any order, and what was sent for them is ignored', () => {
  const rows = [
    { price: 1.1, cost: 3.3 },
    { price: 2, cost: 6 },
  ]
  const sent = { total: 1, fee: { a: [] }, rate: '3', rows: [{ price: 1.1, cost: 'free' }, { price: 2 }] }
  expect(verdict(ORDER, sent)).toEqual(accepted({ total: 9.5, fee: 0.2, rate: 3, rows }))
})

test('a computed answer alone makes neither a row nor an optional group count', () => {
  const typed = { rate: 2, rows: [null, { cost: 9 }, { price: 1 }] }
  const answers = { total: 2.1, fee: 0.1, rate: 2, rows: [{ price: 1, cost: 2 }] }
  expect(openPage(ORDER, typed).answers).toEqual(answers)
  expect(verdict(ORDER, typed)).toEqual(accepted(answers))
  const schema = group({ extra: group({ name: text, fee: computed('5') }, { required: ['name'] }) })
  expect(verdict(schema, { extra: { fee: 5 } })).toEqual(accepted({}))
})

test('an answer that is invalid, by its schema or by a directive, is missing', () => {
  expect(verdict(ORDER, { rate: 0, rows: [{ price: 1 }] }).answers.rows).toEqual([{ price: 1 }])
  const born = { ...date, __metadata: { __timeliness: { before: 'today' } } }
  const schema = group({ born, age: computed('age(born)') })
  expect(verdict(schema, { born: '2999-01-01', age: 30 }).answers).toEqual({ born: '2999-01-01' })
  const capped = group({ a: computed('11', { ...number, maximum: 10 }), b: computed('a ?? 0') })
  expect(verdict(capped, {})).toEqual({ answers: { a: 11, b: 0 }, errors: ['/a maximum'] })
})

test('a name that a row does not ask just now is missing, and is not sought further out', () => {
  const row = group(
    { paid: yesNo, copy: computed('price ?? 0'), outer: computed("answer('../price') + answer('/price')") },
    when('paid', true, { properties: { price: number } }),
  )
  const { answers } = verdict(group({ price: number, rows: listOf(row) }), {
    price: 7,
    rows: [{ paid: false, price: 3 }],
  })
  expect(answers.rows).toEqual([{ paid: false, copy: 0, outer: 14 }])
})

test('a condition in a row can test what is computed from outside it, on the day that is given', () => {
  const child = group(
    { born: date, isMinor: computed('age(born, trip ?? today()) < 18', yesNo) },
    { required: ['isMinor'], ...when('isMinor', true, { properties: { guardian: text }, required: ['guardian'] }) },
  )
  const schema = group({ people: listOf(child), trip: date })
  const typed = { people: [{ born: '2009-03-02', isMinor: false }] }
  const errors = (answers, now) => verdict(schema, answers, { now: new Date(now) }).errors
  expect(errors(typed, '2027-03-01T20:59:00Z')).toEqual(['/people/0/guardian required'])
  expect(errors(typed, '2027-03-01T21:00:00Z')).toEqual([])
  expect(errors({ ...typed, trip: '2027-03-02' }, '2027-01-01')).toEqual([])

  const evaluate = pageEvaluator(schema)
  expect(evaluate(typed, '2027-03-01').questions.has('/people/0/guardian')).toBe(true)
  expect(evaluate(typed, '2027-03-02').questions.has('/people/0/guardian')).toBe(false)
})

const isOver = (limit) => ({ required: ['total'], properties: { total: { minimum: limit } } })

test('an answer does not keep itself asked through a total', () => {
  const then = { properties: { extra: number } }
  const evaluate = pageEvaluator(group({ a: number, total: computed('sum(a, extra)') }, { if: isOver(10), then }))
  expect(evaluate({ a: 10, extra: 20 }).answers).toEqual({ a: 10, total: 30, extra: 20 })
  expect(evaluate({ a: 1, extra: 20 }).answers).toEqual({ a: 1, total: 1 })
})

test('a total that never settles is refused', () => {
  const then = { properties: { discount: computed('-10') } }
  const schema = group({ total: computed('sum(10, discount)') }, { if: isOver(10), then })
  expect(verdict(schema, {}).errors).toEqual([' conflict'])
})

test('a required result that is missing is reported only once nothing else is wrong', () => {
  const schema = group({ a: number, share: computed('1 / a') }, { required: ['a', 'share'] })
  expect(verdict(schema, {}).errors).toEqual(['/a required'])
  expect(compileForm(schema).validate({ a: 0, share: 1 }).errors).toEqual([
    { pointer: '/share', code: 'required', message: expect.stringContaining('cannot be worked out') },
  ])
})

test('a result that JSON cannot hold is an error', () => {
  expect(verdict(group({ a: number, square: computed('a * a') }), { a: 123456789123 })).toEqual({
    answers: { a: 123456789123 },
    errors: ['/square compute'],
  })
})

test('a list can be computed', () => {
  const schema = group({ rows: listOf(group({ city: text })), cities: computed('unique(rows.city)', listOf(text)) })
  const rows = [{ city: 'Duhok' }, { city: 'Erbil' }, { city: 'Duhok' }]
  expect(verdict(schema, { rows, cities: ['x'] })).toEqual(accepted({ rows, cities: ['Duhok', 'Erbil'] }))
})

test('a change in one row leaves the questions of the others as they were', () => {
  const evaluate = pageEvaluator(ORDER)
  const rows = [{ price: 1 }, { price: 2 }]
  const [before, after] = [rows[1], { price: 3 }].map((last) => evaluate({ rate: 1, rows: [rows[0], last] }))
  expect(after.questions.get('/rows/0')).toBe(before.questions.get('/rows/0'))
  expect([before.answers.total, after.answers.total]).toEqual([3.2, 4.2])
})

test('a thousand rows can each read all the rows', () => {
  const row = group({ price: number, share: computed('round(price / sum(rows.price), 3)') })
  const { answers, errors } = verdict(group({ rows: listOf(row) }), { rows: Array(1000).fill({ price: 0.7 }) })
  expect([answers.rows[999], errors]).toEqual([{ price: 0.7, share: 0.001 }, []])
})

test('rows cannot multiply a long answer past the size of a submission', () => {
  const schema = group({ note: text, rows: listOf(group({ n: number, copy: computed('note', text) })) })
  const { answers, errors } = verdict(schema, { note: 'x'.repeat(9000), rows: Array(1000).fill({ n: 1 }) })
  expect(errors.at(-1)).toBe('/rows/999/copy compute')
  expect(JSON.stringify(answers).length).toBeLessThan(1.1 * 2 ** 20)
})

test('a long chain is followed to its end, and a circle gives nothing', () => {
  const chain = Array.from({ length: 350 }, (_, index) => [`n${index}`, computed(`n${index + 1} + 1`)])
  expect(verdict(group({ ...Object.fromEntries(chain), n350: number }), { n350: 0 }).answers.n0).toBe(350)
  expect(verdict(group({ a: computed('b + 1'), b: computed('a + 1') }), { a: 1, b: 2 })).toEqual(accepted({}))
})
