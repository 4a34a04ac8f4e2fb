import { expect, it } from 'vitest'
import { apiQuery, readFilter, readPageStart } from './filter.ts'

it('takes whole days by the clocks of the form’s zone, also when they change', () => {
  const day = { from: '2026-03-29', to: '2026-03-29' }
  expect([apiQuery(day, 'Asia/Baghdad', 'forward'), apiQuery(day, 'Europe/Berlin', 'forward')]).toMatchObject([
    { from: '2026-03-28T21:00:00.000Z', before: '2026-03-29T21:00:00.000Z' },
    { from: '2026-03-28T23:00:00.000Z', before: '2026-03-29T22:00:00.000Z' },
  ])
})

it.each([
  'status=lost',
  'from=2026-02-30',
  'to=2026-13-01',
  'from=2026',
  'to=20260-01-01',
  'q=+',
  'order=1',
  'after=x',
])('leaves %s out of an edited address', (search) => {
  const query = new URLSearchParams(search)
  expect({ ...readFilter(query), ...readPageStart(query) }).toEqual({})
})
