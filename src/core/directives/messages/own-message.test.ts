import { expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { checkSchema } from '../../lint/lint-schema.ts'

const saying = (code: string) => ({ __metadata: { __messages: { [code]: { ckb: 'هەڵە', ar: 'خطأ', en: 'Mine' } } } })
const messagesOf = (it: object, answers: object, more = {}, language?: 'nkb') =>
  compileForm({ properties: { other: { type: 'string' }, it }, ...more })
    .validate(answers, { language })
    .errors.map(({ message }) => message)

test.each([
  ['pattern', { type: 'string', pattern: '^A' }, 'b'],
  ['type', { type: 'number' }, 'b'],
  ['invalid_date', { type: 'string', format: 'date' }, '2027-02-30'],
  ['maxItems', { type: 'array', maxItems: 1, items: { type: 'string' } }, ['a', 'b']],
])('replaces the words of %s', (code, schema, it) => {
  expect(messagesOf({ ...schema, ...saying(code) }, { it })).toEqual(['Mine'])
})

test('leaves other errors their usual words, and falls back like a label', () => {
  const it = { type: 'string', pattern: '^A', maxLength: 2, ...saying('pattern') }
  expect(messagesOf(it, { it: 'Abc' })).toEqual([expect.stringContaining('2 or fewer')])
  expect(messagesOf(it, { it: 'b' }, {}, 'nkb')).toEqual(['هەڵە'])
})

test('"required" serves whichever keyword demands the answer', () => {
  const more = { dependentRequired: { other: ['it'] } }
  expect(messagesOf({ type: 'string', ...saying('required') }, { other: 'a' }, more)).toEqual(['Mine'])
})

test('a multiple choice may have its messages on its items', () => {
  expect(messagesOf({ type: 'array', items: { enum: ['a'], ...saying('enum') } }, { it: ['b'] })).toEqual(['Mine'])
})

test('check knows the codes', () => {
  const errorsOf = (code: string) =>
    checkSchema({ properties: { it: { type: 'string', ...saying(code) } } }).filter((it) => it.severity === 'error')
  expect(errorsOf('on_or_after')).toEqual([])
  expect(errorsOf('patern')).toMatchObject([
    { pointer: '/properties/it/__metadata/__messages/patern', message: expect.stringContaining('"pattern"') },
  ])
})
