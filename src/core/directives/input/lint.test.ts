import { itFinds, itPasses } from '../../lint/test-support/expect-cases.ts'
import { form, text } from '../../lint/test-support/forms.ts'

const A = '/properties/a'
const AT = `${A}/__metadata/__input`
const input = (__input, more = {}) => form({ a: text({ __input }, more) })

itFinds([
  ['a misspelt kind', input('phon'), `error invalid_directive ${AT}`, '"phone"'],
  ['a phone number held as a number', input('phone', { type: 'integer' }), `error wrong_type ${AT}`, 'a string'],
  ['a month that is also a date', input('month', { format: 'date' }), `error wrong_type ${AT}`, 'Remove one'],
  ['an input on a choice', input('month', { enum: ['2027-03'] }), `warning ignored_option ${AT}`, 'no effect'],
  [
    'a pattern for the typed spelling',
    input('phone', { pattern: '^07[0-9]{9}$' }),
    `warning unsatisfiable ${A}/pattern`,
    '+9647501234567',
  ],
  ['too short a length', input('phone', { maxLength: 11 }), `warning unsatisfiable ${A}/maxLength`, 'stored spelling'],
  ['a wrong default', input('iban', { default: 'IQ00' }), `warning invalid_default ${A}/default`, 'not an IBAN'],
])

itPasses([
  ['a pattern for the stored spelling', input('phone', { pattern: '^\\+9647' })],
  ['a pattern for another country', input('iban', { pattern: '^GB' })],
  ['a default month', input('month', { default: '2027-03' })],
])
