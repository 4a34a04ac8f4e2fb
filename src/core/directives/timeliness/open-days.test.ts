import { expect, it } from 'vitest'
import { itFinds } from '../../lint/test-support/expect-cases.ts'
import { date, form } from '../../lint/test-support/forms.ts'
import { cleaned, verdict } from '../../test-support/forms.ts'

const OFFICE = { weekdays: ['sun', 'mon', 'tue', 'wed', 'thu'], except: ['2027-03-21'] }
const T = '/properties/a/__metadata/__timeliness'

it.each([
  ['2027-03-18', '2027-03-18'],
  ['2027-03-19', '!weekdays'],
  ['20/3/2027', '!weekdays'],
  ['2027-03-21', '!except'],
  ['2027-02-30', '!invalid_date'],
  ['1969-12-26', '!weekdays'],
])('judges the date %s as %s', (typed, result) => {
  expect(cleaned(date(OFFICE), typed)).toBe(result)
})

it("takes the day of a date-time in the form's zone", () => {
  const errorsIn = (__timeZone, a) =>
    verdict(form({ a: date(OFFICE, 'date-time') }, { __metadata: { __timeZone } }), { a }).errors
  expect(errorsIn('Asia/Baghdad', '2027-03-18T22:00:00Z')).toEqual(['/a weekdays'])
  expect(errorsIn('UTC', '2027-03-18T22:00:00Z')).toEqual([])
  expect(errorsIn('Asia/Baghdad', '2027-03-21T21:00:00Z')).toEqual([])
  expect(errorsIn('UTC', '2027-03-21T21:00:00Z')).toEqual(['/a except'])
})

it('reports a bound before a closed day', () => {
  expect(cleaned(date({ ...OFFICE, after: '2027-04-01' }), '2027-03-19')).toBe('!after')
})

it.each([{ weekdays: ['friday'] }, { weekdays: [] }, { except: ['soon'] }, { except: '2027-03-21' }])(
  'lets nothing past %j, which cannot be read',
  (options) => expect(cleaned(date(options), '2027-03-18')).toBe('!restriction'),
)

itFinds([
  ['a misspelt day', form({ a: date({ weekdays: ['sun', 'mun'] }) }), `error invalid_directive ${T}/weekdays/1`, 'mon'],
  ['an unreal holiday', form({ a: date({ except: ['2027-02-30'] }) }), `error bad_bound ${T}/except/0`, 'real day'],
  ['weekdays on a time', form({ a: date(OFFICE, 'time') }), `error wrong_type ${T}/weekdays`, 'needs a date'],
  [
    'a range of closed days',
    form({ a: date({ ...OFFICE, between: ['2027-03-19', '2027-03-21'] }) }),
    `warning impossible_range ${T}/weekdays`,
    'nobody can answer',
  ],
])
