import { expect, test } from 'vitest'
import { compileForm } from '../../../core/index.ts'
import { createTranslate } from '../../../locales/create-translate.ts'
import { STUDIO_CATALOGUE } from '../../../locales/studio-catalogue.ts'
import { building, NUMBER, object, TEXT, when, YES_NO } from '../../test-support/build.ts'
import { askingOf, setCondition, subjectsFor } from './branch.ts'
import { sentenceOf } from './sentence.ts'

const FORM = object(
  {
    married: YES_NO,
    age: NUMBER,
    pets: { type: 'array', uniqueItems: true, items: { enum: ['cat', 'dog'] } },
    home: object({ city: { enum: ['erbil', 'duhok'] }, street: TEXT }),
    kids: { type: 'array', items: object({ school: YES_NO, grade: NUMBER }) },
    spouse: TEXT,
  },
  { required: ['spouse'] },
)

const ask = (form, id, tests, match = 'all') =>
  form.try(
    setCondition(form.outline, form.item(id), {
      match,
      tests: tests.map(([subject, operator, value]) => ({ subject: form.item(subject), operator, value })),
    }),
  )
const english = { language: 'en', t: createTranslate('en', STUDIO_CATALOGUE) }
const sentence = (form, id) => {
  const { condition, when } = askingOf(form.outline, form.item(id))
  return condition ? sentenceOf(form.outline, condition, english) : when
}
const keeps = (form, answers) => compileForm(form.document).validate(answers).answers

test('stores a sentence as if and then, and takes it out again without a trace', () => {
  const form = building(FORM)
  ask(form, '/spouse', [['/married', 'is', true]])
  expect(form.document.allOf).toEqual([
    when('married', { const: true }, { properties: { spouse: TEXT }, required: ['spouse'] }),
  ])
  expect(sentence(form, '/spouse')).toBe('Ask this when “Married” is “Yes”.')
  ask(form, '/spouse', [])
  expect([form.document, form.order()]).toEqual([FORM, expect.stringMatching(/^.married .spouse /)])
})

test.each([
  [[['/married', 'isNot', true]], 'all', { married: false }, { married: true }, '“Married” is not “Yes”'],
  [
    [
      ['/age', 'atLeast', 18],
      ['/age', 'lessThan', 65],
    ],
    'all',
    { age: 18 },
    { age: 65 },
    '“Age” is at least “18” and “Age” is less than “65”',
  ],
  [
    [
      ['/age', 'moreThan', 9],
      ['/pets', 'includes', 'cat'],
    ],
    'any',
    { pets: ['cat'] },
    { age: 9, pets: ['dog'] },
    '“Age” is more than “9” or “Pets” includes “cat”',
  ],
  [[['/home/city', 'is', 'erbil']], 'all', { home: { city: 'erbil' } }, { home: { street: 'x' } }, '“City” is “erbil”'],
  [[['/age', 'answered']], 'all', { age: 0 }, {}, '“Age” is answered'],
  [[['/home/city', 'unanswered']], 'all', {}, { home: { city: 'erbil' } }, '“City” is not answered'],
])('%j, %s: the form does what the sentence says', (tests, match, holds, fails, words) => {
  const form = building(FORM)
  ask(form, '/spouse', tests, match)
  expect([holds, fails].map((answers) => keeps(form, { ...answers, spouse: 'Ava' }).spouse)).toEqual(['Ava', undefined])
  expect([sentence(form, '/spouse'), form.findings()]).toEqual([`Ask this when ${words}.`, []])
})

test('a question in a row can wait for its own row, or for the form, but not for both', () => {
  const form = building(FORM)
  const kids = [true, false].map((school) => ({ school, grade: 1 }))
  const grades = (married) => keeps(form, { married, kids, spouse: 'Ava' }).kids.map(({ grade }) => grade)
  ask(form, '/kids/grade', [['/kids/school', 'is', true]])
  expect(grades(true)).toEqual([1, undefined])
  ask(form, '/kids/grade', [['/married', 'is', true]])
  expect([grades(true), grades(false), sentence(form, '/kids/grade')]).toEqual([
    [1, 1],
    [undefined, undefined],
    'Ask this when “Married” is “Yes”.',
  ])
  expect(
    ask(form, '/kids/grade', [
      ['/married', 'is', true],
      ['/kids/school', 'is', true],
    ]),
  ).toBe('mixedRows')
  ask(form, '/kids/grade', [])
  expect(form.document).toEqual(FORM)
})

test('changes the condition of one question in a branch that asks two', () => {
  const form = building(object({ a: YES_NO }, when('a', { const: true }, { properties: { b: TEXT, c: TEXT } })))
  ask(form, '/b', [['/a', 'is', false]])
  expect(['/b', '/c'].map((id) => sentence(form, id))).toEqual([
    'Ask this when “A” is “No”.',
    'Ask this when “A” is “Yes”.',
  ])
})

test('offers no question that waits for this one, nor any inside rows', () => {
  const form = building(FORM)
  ask(form, '/age', [['/married', 'is', true]])
  ask(form, '/spouse', [['/age', 'answered']])
  expect(subjectsFor(form.outline, form.item('/married')).map(({ id }) => id)).toEqual([
    '/pets',
    '/home/city',
    '/home/street',
    '/kids',
  ])
})

const B = { properties: { b: TEXT } }
test.each([
  [when('a', { enum: ['x', 'y'] }, B), 'Ask this when “A” is “x” or “A” is “y”.'],
  [{ required: ['a'], if: { properties: { a: { const: 'x' } } }, then: B }, 'Ask this when “A” is “x”.'],
  // This one holds while `a` is missing, which "is" would not.
  [{ if: { properties: { a: { const: 'x' } } }, then: B }, 'elsewhere'],
  [when('a', { pattern: '^x' }, B), 'elsewhere'],
  [{ ...when('a', { const: 'x' }, {}), else: B }, 'elsewhere'],
  [{ dependentSchemas: { a: B } }, 'elsewhere'],
])('reads %j as: %s', (keywords, expected) => {
  const form = building(object({ a: TEXT }, keywords))
  expect(sentence(form, '/b')).toBe(expected)
  expect(ask(form, '/b', [])).toBe(expected === 'elsewhere' ? 'unwritable' : undefined)
})

test('refuses a condition where additionalProperties would then refuse the answer', () => {
  expect(ask(building({ ...FORM, additionalProperties: false }), '/spouse', [['/married', 'is', true]])).toBe(
    'unwritable',
  )
})
