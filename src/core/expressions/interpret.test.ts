import { expect, test } from 'vitest'
import { compileExpression } from './compile.ts'
import { interpret } from './interpret.ts'
import { ResultTooLong } from './numbers.ts'
import { fromJson, toJson } from './values.ts'

const ANSWERS = { prices: [0.1, 0.2, 19.99], tags: ['a', 'b', 'a'], tiny: 1e-7, huge: 1e300, long: 'x'.repeat(6000) }

function result(source) {
  const { expression, divides } = compileExpression(source)
  const calendar = { zone: 'Asia/Baghdad', today: '2027-02-28' }
  return toJson(
    interpret(expression, ({ keys }) => fromJson(ANSWERS[keys[0]]), calendar),
    divides,
  )
}

test.each([
  ['0.1 + 0.2', 0.3],
  ['0.1 + 0.2 == 0.3', true],
  ['1.1 * 1.1', 1.21],
  ['tiny * 3', 3e-7],
  ['1 + 2 * 3 - 4 - 1', 2],
  ['-7 % 3', -1],
  ['5.5 % 2', 1.5],
  ['-0 * 5', 0],
  ['10 / 3 * 3', 10],
  ['2 / 3', 0.666666666666667],
  ['9007199254740990 + 1', 9007199254740991],
  ['round(10 / 12 * 3)', 3],
  ['round(-2.5)', -3],
  ['round(1.005, 2)', 1.01],
  ['round(1250, -2)', 1300],
  ['abs(-4)', 4],
  ['sum(prices, 1, none)', 21.29],
  ['sum(none)', 0],
  ['count(tags, none)', 3],
  ['min(prices, none, 5)', 0.1],
  ["max('2027-01-05', today())", '2027-02-28'],
  ["includes(tags, 'b')", true],
  ["includes([1, 2], '1')", false],
  ['unique(tags)', ['a', 'b']],
  ['unique(prices) && !unique(tags)', true],
  ["join(', ', 'x', none, tags, 1.50)", 'x, a, b, a, 1.5'],
  ["'it\\'s'", "it's"],
  ["age('2009-02-28')", 18],
  ["age('2009-03-01')", 17],
  ["age('2008-02-29')", 18],
  ["age('2008-02-29', '2027-03-01')", 19],
  ["days('2027-03-01', today())", -1],
  ["days(today(), '2027-02-28T21:30:00Z')", 1],
  ["'2027-01-01T12:00:00+03:00' == '2027-01-01T09:00:00Z'", true],
  ["'2027-01-01T12:00:00+03:00' < '2027-01-01T10:00:00Z'", true],
  ["'09:30:00' <= '09:30'", true],
  ['[1, 2] == [1.0, 2]', true],
  ["luhn('7992 7398 713')", true],
  ["luhn('٧٩٩٢٧٣٩٨٧١٣')", true],
  ["luhn('79927398710')", false],
  ["luhn('none')", false],
  ["weighted('1-2-3-9', [3, 7, 6])", 35],
  ['none ?? 1 / 0 ?? 4', 4],
  ['0 ?? 4', 0],
  ['false && none', false],
  ['true || none', true],
  ['false ? none : true ? 1 : 2', 1],
])('%s is %j', (source, expected) => {
  expect(result(source)).toEqual(expected)
})

test.each([
  ...['none + 1', '1 / 0', '1 % 0', '!none', 'none == none', 'none != 1', 'none || true', 'true && none'],
  ...['none ? 1 : 2', 'min(none)', 'round(1, none)', 'includes(none, 1)', "join('-', none)", 'luhn(none)'],
  ...["age('2027-02-30')", "age('2000-01-01', none)", "'a' + 'b'", 'constructor(1)'],
])('%s is missing', (source) => {
  expect(result(source)).toBeUndefined()
})

test.each([
  '9007199254740991 + 2',
  '0.123456789123 * 0.123456789123',
  'huge * huge',
  'round(1, 999999999)',
  "join('', long, long)",
])('%s is refused, and not cut short', (source) => {
  expect(() => result(source)).toThrow(ResultTooLong)
})
