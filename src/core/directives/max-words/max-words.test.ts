import { expect, it } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { itFinds, itPasses } from '../../lint/test-support/expect-cases.ts'
import { form, text } from '../../lint/test-support/forms.ts'
import { countWords } from './count-words.ts'

it.each([
  ['', 0],
  ['one  two\nthree\u00a0four', 4],
  ['don’t over-think - it', 3],
  ['سێو و پرتەقاڵ', 3],
  ['ده\u200cمه\u200cوێت بچم', 2],
  ['سێو،هەنار ، ترێ ؟', 3],
  ['مُحَمَّدٌ ـــ كتـــاب', 2],
  ['1,500,000 ١،٥٠٠ 2.5', 3],
])('counts %j as %i', (words, count) => expect(countWords(words)).toBe(count))

it('refuses only what is over the limit', () => {
  const { validate } = compileForm(form({ a: text({ __maxWords: 2 }) }))
  expect(validate({ a: ' one \u200f two ' }).errors).toEqual([])
  expect(validate({ a: 'one two three' }).errors).toMatchObject([{ pointer: '/a', code: 'max_words' }])
})

const AT = '/properties/a/__metadata/__maxWords'
const limited = (limit, more = {}) => form({ a: text({ __maxWords: limit }, more) })
itPasses([['a limit with room', limited(200, { maxLength: 2000 })]])
itFinds([
  ['no words', limited(0), `error invalid_directive ${AT}`, '__maxWords'],
  ['a number', limited(5, { type: 'number' }), `error wrong_type ${AT}`, 'works on a string'],
  ['a date', limited(5, { format: 'date' }), `warning ignored_option ${AT}`, 'typed text'],
  ['a limit out of reach', limited(200, { maxLength: 200 }), `warning ignored_option ${AT}`, 'cannot fit'],
])
