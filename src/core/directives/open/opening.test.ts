import { expect, it } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { checkSchema } from '../../lint/lint-schema.ts'
import { openingAt } from './opening.ts'

const MARCH = { from: '2027-03-01', until: '2027-03-31' }
const formOf = (__open, more = {}) => ({ type: 'object', __metadata: { __open, ...more } })

it.each([
  [MARCH, '2027-02-28T20:59:59.999Z', 'upcoming'],
  [MARCH, '2027-02-28T21:00:00Z', 'open'],
  [MARCH, '2027-03-31T20:59:59.999Z', 'open'],
  [MARCH, '2027-03-31T21:00:00Z', 'closed'],
  [{ until: '2027-03-31T15:00' }, '2027-03-31T12:00:00Z', 'open'],
  [{ until: '2027-03-31 15:00' }, '2027-03-31T12:00:01Z', 'closed'],
  [{ from: '2027-03-01T09:00:00Z' }, '2027-03-01T08:59:59Z', 'upcoming'],
  [{ from: '2027-03-01T09:00:00Z' }, '2099-01-01T00:00:00Z', 'open'],
  [undefined, '2027-03-01T00:00:00Z', 'open'],
])('%j in Baghdad at %s is %s', (period, now, state) => {
  expect(openingAt(period, 'Asia/Baghdad', new Date(now)).state).toBe(state)
})

it("includes the whole of a day on which the clocks of the form's zone go back", () => {
  const form = compileForm(formOf({ until: '2027-10-31' }, { __timeZone: 'Europe/London' }))
  expect(form.isOpen(new Date('2027-10-31T23:59:59Z'))).toBe(true)
  expect(form.isOpen(new Date('2027-11-01T00:00:00Z'))).toBe(false)
})

it.each([
  [MARCH, []],
  [{ from: '2027-03-01', until: '2027-03-01' }, []],
  [{ from: '2027-02-30' }, ['error bad_period /from']],
  [{ until: '03/04/2027' }, ['error bad_period /until']],
  [{ until: 'today' }, ['error bad_period /until']],
  [{ until: '2027-03-31T25:00' }, ['error bad_period /until']],
  [{ from: '2027-03-02', until: '2027-03-01' }, ['error bad_period /until']],
  [{ until: '2026-12-31' }, ['warning form_closed /until']],
  [{ untill: '2027-03-31' }, ['error unknown_option /untill']],
])('check finds in %j: %j', (period, expected) => {
  const findings = checkSchema(formOf(period), { now: new Date('2027-01-15') })
    .filter(({ pointer }) => pointer.includes('__open'))
    .map(({ severity, code, pointer }) => `${severity} ${code} ${pointer.replace('/__metadata/__open', '')}`)
  expect(findings).toEqual(expected)
})
