import { expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { cleaned, group, text, verdict, yesNo } from '../../test-support/forms.ts'

test.each([
  [' \u200fهەولێر\u202c ', 'هەولێر'],
  ['e\u0301', 'é'],
  ['می\u200cخوا', 'می\u200cخوا'],
  ['٠٠٧', '٠٠٧'],
  ['007', '007'],
  [' \u200e ', undefined],
  [null, undefined],
  [5, '!type'],
])('the text %j is cleaned to %j', (typed, clean) => expect(cleaned(text, typed)).toBe(clean))

test('other digits become 0–9 only where that makes a pattern or format pass', () => {
  expect(cleaned({ ...text, pattern: '^07[0-9]{9}$' }, '٠٧٥٠۱۲۳4567')).toBe('07501234567')
  expect(cleaned({ ...text, format: 'ipv4' }, '١.٢.٣.٤')).toBe('1.2.3.4')
  expect(cleaned({ ...text, pattern: '^.+$' }, '٠٧')).toBe('٠٧')
})

test.each([
  ['number', '١٫٥', 1.5],
  ['number', '1,500', 1500],
  ['number', '۱٬۵۰۰٬۰۰۰', 1_500_000],
  ['number', '1 500.25', 1500.25],
  ['number', '−.5', -0.5],
  ['number', '25.000', 25],
  ['integer', '٣٥', 35],
  ['integer', '007', 7],
  ['integer', '25.0', 25],
  ['integer', 0, 0],
  ...['1,5', '0,500', '12,34,567', '3x', '1e3', '0x10', '-', 'Infinity', '0.1234567890123456789'].map((typed) => [
    'number',
    typed,
    '!type',
  ]),
  ...['25.000', '1.500.000', '1.5', '9007199254740993', 2 ** 60].map((typed) => ['integer', typed, '!type']),
])('as a %s, %j is %j', (type, typed, clean) => expect(cleaned({ type }, typed)).toBe(clean))

test('a number that is refused gets a message that says why', () => {
  const form = compileForm(group({ fee: { type: 'integer' } }))
  const message = (fee) => form.validate({ fee }).errors[0].message
  expect(message('1,5')).toMatch(/commas only between thousands/)
  expect(message('25.000')).toMatch(/without the point/)
  expect(message('9'.repeat(20))).toMatch(/too many digits/)
})

test.each([
  [0.01, 2000000.13, 2000000.13],
  [0.01, 1.005, '!multipleOf'],
  [0.1, 0.3, 0.3],
  [5, 1e15 + 1, '!multipleOf'],
])('a multiple of %d: %d', (multipleOf, typed, clean) =>
  expect(cleaned({ type: 'number', multipleOf }, typed)).toBe(clean),
)

test.each([
  ...[
    '21/3/1990',
    '1990.03.21',
    '٢١-٠٣-١٩٩٠',
    '21 March 1990',
    '21st Mar, 1990',
    '21 آذار 1990',
    '21 مارس 1990',
    '21ی ئازاری 1990',
    '21 ئادار 1990',
  ].map((typed) => [typed, '1990-03-21']),
  ['5 كانون الثاني 2027', '2027-01-05'],
  ['5 کانوونی یەکەم 2027', '2027-12-05'],
  ['5 چریا دووێ 2027', '2027-11-05'],
  [{ day: '٢١', month: 'march', year: ' 1990' }, '1990-03-21'],
  [{ day: '', month: '21/3/1990', year: '' }, '1990-03-21'],
  [{ day: ' ', month: '' }, undefined],
  ...['31/6/2027', '29/2/2027', '21/3/90', '3/21/1990', { day: '1', month: '2' }, 19900321].map((typed) => [
    typed,
    '!invalid_date',
  ]),
])('the date %j is %j', (typed, clean) => expect(cleaned({ ...text, format: 'date' }, typed)).toBe(clean))

test('a two-digit year is asked for in four', () => {
  expect(compileForm({ ...text, format: 'date' }).validate('21/3/90').errors[0].message).toMatch(/four digits/)
})

test.each([
  ['time', '٩:٣٠ ص', '09:30:00'],
  ['time', '2:05م', '14:05:00'],
  ['time', '12am', '00:00:00'],
  ['time', '1430', '14:30:00'],
  ['time', '06:30:00Z', '09:30:00'],
  ['time', '9', '!invalid_time'],
  ['time', '24:00', '!invalid_time'],
  ['date-time', '1/2/2027 9:30pm', '2027-02-01T21:30:00+03:00'],
  ['date-time', { day: '1', month: '2', year: '2027', time: '9.30' }, '2027-02-01T09:30:00+03:00'],
  ['date-time', '2027-02-01t09:30:00.25-0800', '2027-02-01T09:30:00.25-08:00'],
  ['date-time', '2027-02-01', '!invalid_datetime'],
])('the %s %j is %j', (format, typed, clean) => expect(cleaned({ ...text, format }, typed)).toBe(clean))

test('false and 0 are answers, and a null is one only where the schema allows it', () => {
  const schema = group(
    { a: yesNo, b: { type: 'number' }, c: { type: ['string', 'null'] }, d: text },
    { required: ['a', 'b', 'c', 'd'] },
  )
  expect(verdict(schema, { a: false, b: 0, c: null, d: null })).toEqual({
    answers: { a: false, b: 0, c: null },
    errors: ['/d required'],
  })
})

test('a choice is found however its value was typed', () => {
  expect(cleaned({ enum: [1, 2] }, '٢')).toBe(2)
  expect(cleaned({ enum: ['a ', 'b'] }, 'a')).toBe('a ')
  expect(cleaned({ type: 'integer', enum: [1] }, '3')).toBe('!enum')
  expect(cleaned({ enum: ['a'] }, 'c')).toBe('!enum')
  expect(cleaned({ const: true }, false)).toBe('!const')
})

test.each([
  ['^07[0-9]{9}$', '0750 123 4567', '07501234567'],
  ['^07[0-9]{9}$', '٠٧٥٠–١٢٣\u00a0٤٥٦٧', '07501234567'],
  ['^(\\+964|0)7\\d{9}$', '+964 750-123-4567', '+9647501234567'],
  ['^[A-Z]{2}\\d{6}$', 'ab 123 456', 'AB123456'],
  ['^[0-9a-f]{6}$', 'FF00AA', 'ff00aa'],
  ['^[A-Z]{2}-\\d{4}$', 'ab–1234', 'AB-1234'],
  ['^\\d{3} ?\\d{3}$', '123 456', '123 456'],
  ["^[A-Za-z']+$", 'O’Neil', "O'Neil"],
  ['^[A-Za-z -]+$', 'Al–Qosh\u00a0Road', 'Al-Qosh Road'],
  ['^.+$', 'O’Neil', 'O’Neil'],
  ['^[A-Za-z]+$', 'Aram Ali', '!pattern'],
  ['^[A-Za-z]{2,7}$', 'Aram Ali', '!pattern'],
  ['^[A-Z]+$', 'Aram', '!pattern'],
  ['^[A-Z]{4,9}$', 'Aram', '!pattern'],
  ['^\\d{1,4}$', '10-20', '!pattern'],
  ['^\\d+\\.\\d{2}$', '1 5.00', '!pattern'],
  ['^\\d{4}$', '-1234', '!pattern'],
])('under the pattern %s, %j is %j', (pattern, typed, clean) => {
  expect(cleaned({ ...text, pattern }, typed)).toBe(clean)
})

test('a length makes a code only beside a pattern', () => {
  const length = { ...text, minLength: 7, maxLength: 7 }
  expect(cleaned({ ...length, pattern: '^\\d+$' }, '123 4567')).toBe('1234567')
  expect(cleaned(length, 'Aram Ali')).toBe('!maxLength')
})

test.each([
  ['time', '^\\d\\d:\\d\\d$', '9:30am', '09:30'],
  ['time', '^\\d\\d:\\d\\d$', '09:30:15', '!pattern'],
  ['time', '^(09|1[0-6]):', '21:30', '!pattern'],
  ['date-time', 'T(09|1[0-6]):', '1/2/2027 18:00', '!pattern'],
  ['time', '^\\d{4}$', '9:30', '0930'],
  ['time', '^\\d?\\d:\\d\\d [AP]M$', '21:30', '09:30 PM'],
  ['date', '^\\d\\d/\\d\\d/\\d{4}$', '3 April 1990', '03/04/1990'],
  ['date', '^\\d{8}$', '3 April 1990', '19900403'],
  ['date', '^(0[1-9]|1[0-2])/\\d\\d/\\d{4}$', '3 April 1990', '!pattern'],
  ['date', '^2', '20 April 1990', '!pattern'],
  ['date', '^\\d\\d/\\d\\d/\\d{4}$', '31/06/1990', '!invalid_date'],
  ['date-time', 'Z$', '1/2/2027 1:30', '2027-01-31T22:30:00Z'],
  ['date-time', '\\.\\d{3}Z$', '1/2/2027 9:30', '2027-02-01T06:30:00.000Z'],
  ['date-time', '^[\\d-]{10}T\\d\\d:\\d\\d$', '2027-02-01T06:30:00Z', '2027-02-01T09:30'],
])('a %s under the pattern %s: %j is %j', (format, pattern, typed, clean) => {
  expect(cleaned({ ...text, format, pattern }, typed)).toBe(clean)
  expect(cleaned({ allOf: [{ ...text, format }, { pattern }] }, typed)).toBe(clean)
  if (!clean.startsWith('!')) expect(cleaned({ ...text, format, pattern }, clean)).toBe(clean)
})
