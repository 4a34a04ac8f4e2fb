import { expect, it } from 'vitest'
import { itFinds, itPasses } from '../../lint/test-support/expect-cases.ts'
import { date, form, text } from '../../lint/test-support/forms.ts'
import { verdict } from '../../test-support/forms.ts'

const month = (__timeliness?) => text({ __input: 'month', ...(__timeliness && { __timeliness }) })
const T = '/properties/a/__metadata/__timeliness'
// In Baghdad it is already 1 April.
const now = new Date('2027-03-31T22:00:00Z')

it.each([
  [{ on_or_after: 'today' }, '2027-04', []],
  [{ on_or_after: 'today' }, '2027-03', ['/a on_or_after']],
  [{ after: 'today + 10 days' }, '2027-04', ['/a after']],
  [{ before: 'today + 1 month', ignore_usec: true }, '2027-04', []],
  [{ between: ['2027-01', '2027-06-15'] }, '2027-06', []],
  [{ between: ['2027-01', '2027-06-15'] }, '2027-07', ['/a on_or_before']],
  [{ is_at: { field: 'b', offset: '+ 1 year' } }, '2028-02', []],
  [{ after: { field: 'b' } }, '2027-02', ['/a after']],
  [{ after: 'today' }, '2027-13', ['/a invalid_date']],
  [{ allow_blank: false }, '', ['/a invalid_date']],
])('compares whole months under %j: %s', (options, a, errors) => {
  expect(verdict(form({ b: month(), a: month(options) }), { a, b: '2/2027' }, { now }).errors).toEqual(errors)
})

itFinds([
  ['an unreal month', form({ a: month({ after: '2027-13' }) }), `error bad_bound ${T}/after`, 'as a month'],
  [
    'no month between two neighbours',
    form({ a: month({ after: '2027-03', before: '2027-04' }) }),
    `error impossible_range ${T}/before`,
    'No month',
  ],
  [
    'a date that is bounded by a month',
    form({ b: month(), a: date({ after: { field: 'b' } }) }),
    `error bad_selector ${T}/after/field`,
    'is a month',
  ],
])

itPasses([['a month that is bounded by a date', form({ b: date(), a: month({ after: { field: 'b' } }) })]])
