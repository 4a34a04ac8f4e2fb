import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { form, list, text } from '../test-support/forms.ts'

const QUESTIONS = {
  married: { type: 'boolean' },
  city: { enum: ['Erbil', 'Duhok'] },
  age: { type: 'number' },
  spouse: text(),
}
const then = { required: ['spouse'] }
const asking = (test, more = {}) => form(QUESTIONS, { if: test, then, ...more })
const is = (name, value) => ({ properties: { [name]: { const: value } }, required: [name] })

itFinds([
  [
    'a misspelt name',
    asking(is('marreid', true)),
    'warning dead_condition /if/properties/marreid',
    'Did you mean "married"?',
  ],
  ['one that is only required', asking({ required: ['ctiy'] }), 'warning dead_condition /if/required/0', '"city"?'],
  ['one under not', asking({ not: is('town', 'x') }), 'warning dead_condition /if/not/properties/town', 'Add it'],
  [
    'one in dependencies',
    form(QUESTIONS, { dependencies: { maried: ['spouse'] } }),
    'warning dead_condition /dependencies/maried',
    '"married"?',
  ],
  [
    'a row’s condition on an answer outside it',
    form({ married: QUESTIONS.married, rows: list(form({ spouse: text() }, { if: is('married', true), then })) }),
    'warning dead_condition /properties/rows/items/if/properties/married',
    'beside this condition',
  ],
  ['a misspelt choice', asking(is('city', 'erbil')), 'warning dead_condition /if/properties/city/const', '"Erbil"?'],
  [
    'a choice that is not offered',
    asking({ properties: { city: { enum: ['Erbil', 'Halabja'] } } }),
    'warning dead_condition /if/properties/city/enum/1',
    'Its choices are "Erbil" and "Duhok".',
  ],
  [
    'true in quotes',
    asking(is('married', 'true')),
    'warning dead_condition /if/properties/married/const',
    'never the answer to "married"',
  ],
  [
    'a number in quotes',
    asking(is('age', '18')),
    'warning dead_condition /if/properties/age/const',
    'Its type is "number".',
  ],
])

const shared = { $ref: '#/$defs/shared' }
itPasses([
  ['sound conditions', asking({ allOf: [is('married', true), is('city', 'Duhok'), is('age', 18)] })],
  ['a name that a branch declares', asking(is('pet', 'cat'), { dependencies: { age: form({ pet: text() }) } })],
  ['a name that the citizen may add', asking(is('pet', 'cat'), { additionalProperties: true })],
  [
    'a shared condition that works at one of its uses',
    form(
      { a: { ...form(QUESTIONS), ...shared }, b: { ...form({ spouse: text() }), ...shared } },
      { $defs: { shared: { if: is('married', true), then } } },
    ),
  ],
])

itFinds([
  [
    'a question that only the condition’s own branch asks',
    form({}, { if: { required: ['a'] }, then: form({ a: text() }) }),
    'warning dead_condition /if/required/0',
    'its own "then"',
  ],
])
