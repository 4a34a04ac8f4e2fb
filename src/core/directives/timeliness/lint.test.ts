import { expect, it, vi } from 'vitest'
import { itFinds, itPasses } from '../../lint/test-support/expect-cases.ts'
import { date, form, report, text } from '../../lint/test-support/forms.ts'

const T = '/properties/a/__metadata/__timeliness'
const on = (options: Record<string, unknown>, format?: string) =>
  form({ b: date(undefined, format), c: date(undefined, format), a: date(options, format) })

itFinds([
  [
    'restrictions on plain text',
    form({ a: text({ __timeliness: { after: 'today' } }) }),
    `error wrong_type ${T}`,
    'Add "format"',
  ],
  ['a day that does not exist', on({ after: '2027-02-30' }), `error bad_bound ${T}/after`, 'cannot be read as a date'],
  [
    'a misspelt shorthand',
    on({ after: 'tody + 1 day' }),
    `error bad_bound ${T}/after`,
    'Did you mean "today + 1 day"?',
  ],
  [
    'an offset in no known unit',
    on({ between: { from: 'today', to: 'today + 2 moons' } }),
    `error bad_bound ${T}/between/to`,
    'An offset is',
  ],
  [
    'a bad offset on an answer',
    on({ after: { field: 'b', offset: 'soon' } }),
    `error bad_bound ${T}/after/offset`,
    '"+ 30 days"',
  ],
  [
    'a range the wrong way round',
    on({ between: ['2027-05-02', '2027-05-01'] }),
    `error impossible_range ${T}/between/1`,
    'Swap',
  ],
  [
    'no day between two neighbours',
    on({ after: 'today', before: 'today + 1 day' }),
    `error impossible_range ${T}/before`,
    'after "today" and before',
  ],
  [
    'ages the wrong way round',
    on({ on_or_after: 'today - 18 years', before: 'today - 65 years' }),
    `error impossible_range ${T}/before`,
    'No date',
  ],
  [
    'a range around one answer',
    on({ after: { field: 'b', offset: '+ 9 days' }, before: { field: 'b' } }),
    `error impossible_range ${T}/before`,
    '"b + 9 days"',
  ],
  [
    'hours that run past midnight',
    on({ between: ['22:00', '06:00'] }, 'time'),
    `error impossible_range ${T}/between/1`,
    'midnight',
  ],
  [
    'a deadline that has passed',
    on({ on_or_after: 'today', before: '2027-01-01' }),
    `warning impossible_range ${T}/before`,
    'at present',
  ],
  ['a spelling in capitals', on({ format: 'DD/MM/YYYY' }), `error bad_date_format ${T}/format`, 'small letters'],
  ['mm for minutes', on({ format: 'hh:mm' }, 'time'), `error bad_date_format ${T}/format`, 'nn (minutes)'],
  ['a type against the format', on({ type: 'time' }), `warning ignored_option ${T}/type`, 'already makes it a date'],
  [
    'a placeholder that is never filled',
    on({ after: 'now', after_message: 'After %{date}' }),
    `warning unknown_placeholder ${T}/after_message`,
    '%{restriction}',
  ],
  [
    'a city for a zone',
    form({}, { __metadata: { __timeZone: 'Asia/Erbil' } }),
    'error bad_time_zone /__metadata/__timeZone',
    '"Asia/Baghdad"',
  ],
])

itPasses([
  ['a range of one day', on({ between: ['today', 'today'] })],
  ['a deadline still to come', on({ on_or_after: 'today', before: '2027-06-01' })],
  ['bounds on two different answers', on({ after: { field: 'b' }, before: { field: 'c' } })],
  ['a time from now until closing', on({ after: 'now', before: '09:00' }, 'time')],
  [
    'a type in place of a format',
    form({ a: text({ __timeliness: { type: 'time', after: '9:00am', format: 'h:nn_ampm' } }) }),
  ],
])

it('knows a host’s shorthands without calling them', () => {
  const newroz = vi.fn()
  const schema = on({ after: 'newroz + 1 day' })
  expect(report(schema)).toHaveLength(1)
  expect(report(schema, { shorthands: { newroz } })).toEqual([])
  expect(newroz).not.toHaveBeenCalled()
})
