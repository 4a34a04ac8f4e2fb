import { expect, test } from 'vitest'
import { checkSchema } from '../lint/lint-schema.ts'
import { group, text, yesNo } from '../test-support/forms.ts'

const number = { type: 'number' }
const message = { ckb: 'هەڵە', ar: 'خطأ', en: 'Wrong' }

function findings(it, more = {}) {
  const rows = { type: 'array', items: group({ price: number, kind: text }) }
  const schema = group({ copies: number, name: text, born: { ...text, format: 'date' }, rows, it, ...more })
  return checkSchema(schema).filter(({ pointer }) => /__compute|__rules/.test(pointer))
}
const computed = (__compute, schema = number) => ({ ...schema, __metadata: { __compute } })
const ruled = (rule) => ({ ...text, __metadata: { __rules: [{ message, ...rule }] } })

test.each([
  ['copies * 2500 + sum(rows.price) / 100', number],
  ["round(answer('rows[0].price') / copies, 2) ?? count(unique(rows.kind))", number],
  ["age(born) < 18 && born >= '1990-01-01' && name != '2027-01-01'", yesNo],
  ["unique(rows.kind) && includes(rows.kind, 'x') || weighted(name, [1, 2]) % 11 == 0", yesNo],
  ['unique(rows.kind)', yesNo],
  ['unique(rows.kind)', { type: 'array', items: text }],
  ["copies > 1 ? join(' ', name, copies) : 'none'", text],
  ['max(born, today())', { ...text, format: 'date' }],
])('finds nothing wrong with %s', (source, schema) => {
  expect(findings(computed(source, schema))).toEqual([])
})

test.each([
  ['copies * * 2', 'expression_syntax', 'At character 10 ("* 2")'],
  ['2 * copeis', 'expression_name', 'At character 5 ("copeis") there is no question "copeis". Did you mean "copies"?'],
  ['sum(rows.prise)', 'expression_name', 'Did you mean "price"?'],
  ['price', 'expression_name', 'no question "price"'],
  ["answer('../copies')", 'expression_name', 'no question "copies"'],
  ['summ(copies)', 'expression_name', 'Did you mean "sum"?'],
  ['name + 1', 'expression_type', '"+" takes a number, but this is text'],
  ['rows.price * 2', 'expression_type', 'this is a list of numbers'],
  ['age(name)', 'expression_type', 'takes a date'],
  ['days(born)', 'expression_type', 'days(from, to)'],
  ['copies ? 1 : 2', 'expression_type', 'takes true or false'],
  ["copies == '1' ? 1 : 2", 'expression_type', 'cannot mix a number with text'],
  ["born < '2027-02-30' ? 1 : 2", 'expression_type', 'cannot mix a date with text'],
  ['copies > 1', 'expression_type', 'gives true or false, where a number is needed'],
  ['self + 1', 'expression_cycle', 'it → it'],
  ['copies / 3', 'unrounded_division', 'round(a / b, 2)'],
])('finds the mistake in %s', (source, code, words) => {
  expect(findings(computed(source))).toMatchObject([
    { pointer: '/properties/it/__metadata/__compute', code, message: expect.stringContaining(words) },
  ])
})

test('finds a circle through the rows of a list', () => {
  const shares = { type: 'array', items: group({ part: computed('it * 2') }) }
  expect(findings(computed('sum(shares.part)'), { shares })).toMatchObject([
    { code: 'expression_cycle', message: expect.stringContaining('it → shares[].part → it') },
  ])
})

test('checks that a rule is a condition, and that its "at" names a question', () => {
  const codes = (rule) => findings(ruled(rule)).map(({ pointer, code }) => `${pointer.split('/').at(-1)} ${code}`)
  expect(codes({ must: 'self != name', at: './name' })).toEqual([])
  expect(codes({ must: 'self', at: 'nmae' })).toEqual(['must expression_type', 'at bad_selector'])
})
