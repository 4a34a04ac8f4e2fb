import { expect, test } from 'vitest'
import { building, NUMBER, object } from '../../test-support/build.ts'
import { readBound, writeBound } from './bound.ts'
import { readFormula, selectorFor, writeFormula } from './formula.ts'

const rows = { type: 'array', items: object({ price: NUMBER, fee: NUMBER, cost: NUMBER }) }
const { outline, item } = building(
  object({ fee: NUMBER, 'a-b': NUMBER, born: { type: 'string', format: 'date' }, rows, total: NUMBER }),
)

test.each([
  ['/total', 'sum', ['/fee', '/rows/price'], undefined, 'sum(fee, rows.price)'],
  ['/total', 'product', ['/a-b'], 2.5, "answer('./a-b') * 2.5"],
  ['/total', 'count', ['/rows'], undefined, 'count(rows)'],
  ['/total', 'age', ['/born'], undefined, 'age(born)'],
  // The row has a `fee` of its own, which the bare name would mean.
  ['/rows/cost', 'product', ['/rows/price', '/fee'], undefined, "price * answer('../fee')"],
])('on %s, the %s of %j is written and read back', (id, operation, ids, factor, expression) => {
  expect(writeFormula({ operation, operands: ids.map(item), factor }, item(id))).toBe(expression)
  const read = readFormula(outline, item(id), expression)
  expect([read.operation, read.operands.map((operand) => operand.id), read.factor]).toEqual([operation, ids, factor])
})

test.each(['fee + 1', 'sum(fee, 1)', 'fee * fee', 'fee * 2 * 3', 'age(born, born)', 'sum(', 'sum(gone)'])(
  '%s stays an expression',
  (source) => {
    expect(readFormula(outline, item('/total'), source)).toBeUndefined()
  },
)

test('a selector in a row names that row’s own answer', () => {
  const selectors = [
    selectorFor(item('/rows/fee'), item('/rows/cost')),
    selectorFor(item('/fee'), item('/rows/cost')),
    selectorFor(item('/rows/fee'), item('/total')),
  ]
  expect(selectors).toEqual(['./fee', 'fee', 'rows.fee'])
})

test.each([
  ['today', { from: 'today', amount: 0, unit: 'day' }],
  ['today - 18 years', { from: 'today', amount: -18, unit: 'year' }],
  [
    { field: './a', offset: '+ 1 week' },
    { from: 'answer', field: './a', amount: 1, unit: 'week' },
  ],
  ['2027-03-21', { from: 'date', date: '2027-03-21' }],
  ['today + 1 month - 2 days', { from: 'text', text: 'today + 1 month - 2 days' }],
])('the bound %j is read and written back', (written, bound) => {
  expect([readBound(written), writeBound(bound)]).toEqual([bound, written])
})
