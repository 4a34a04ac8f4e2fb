import { readFileSync } from 'node:fs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { compileForm } from '../../compile-form.ts'

// Each line is a verdict of the Ruby gem validates_timeliness 8.0.0, with its own parser set to day first.
const cases = readFileSync(new URL('test-support/date-cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

const formOf = (format, rule, root = {}, options = {}) =>
  compileForm(
    {
      type: 'object',
      __metadata: root,
      properties: {
        value: { type: 'string', format, __metadata: { __timeliness: rule } },
        other: { type: 'string', format },
        flag: { type: 'boolean' },
      },
    },
    options,
  )
const now = new Date('2027-03-10T22:00:00Z')
const codeOf = (form, answers) => form.validate(answers, { now }).errors[0]?.code

afterEach(() => vi.unstubAllEnvs())

test.each(['UTC', 'America/Los_Angeles', 'Pacific/Kiritimati', 'Australia/Lord_Howe'])(
  'agrees with the gem on a device in %s',
  (zone) => {
    vi.stubEnv('TZ', zone)
    const wrong = cases.filter(({ type, rule, timeZone, now, context, answers, error }) => {
      const { errors } = formOf(type, rule, { __timeZone: timeZone }).validate(answers, { now: new Date(now), context })
      return (errors.find(({ pointer }) => pointer === '/value')?.code ?? null) !== error
    })
    expect(cases).toHaveLength(398)
    expect(wrong).toEqual([])
  },
)

describe('bounds', () => {
  test('today is the form’s, Baghdad unless the form or the host says otherwise', () => {
    const rule = { is_at: 'today' }
    expect(codeOf(formOf('date', rule), { value: '2027-03-11' })).toBeUndefined()
    expect(codeOf(formOf('date', rule, {}, { timeZone: 'UTC' }), { value: '2027-03-11' })).toBe('is_at')
    expect(
      codeOf(formOf('date', rule, { __timeZone: 'Asia/Tokyo' }, { timeZone: 'UTC' }), { value: '2027-03-11' }),
    ).toBeUndefined()
  })

  test('a host’s shorthand sees the clock and the answers, and takes an offset', () => {
    const shorthands = { deadline: (clock, answers) => (answers.flag ? clock : '2027-01-01') }
    const form = formOf('date', { is_at: 'deadline + 1 day' }, {}, { shorthands })
    expect(codeOf(form, { value: '2027-01-02' })).toBeUndefined()
    expect(codeOf(form, { value: '2027-03-12', flag: true })).toBeUndefined()
    expect(codeOf(form, { value: '2027-03-12' })).toBe('is_at')
  })

  test.each(['someday', 'today + soon', 5, { field: 'other', offset: 'x' }, 'today + 999999 years'])(
    '%j cannot be read',
    (before) => {
      expect(codeOf(formOf('date', { before }), { value: '2027-01-01' })).toBe('restriction')
      expect(
        codeOf(formOf('date', { before }, {}, { ignoreRestrictionErrors: true }), { value: '2027-01-01' }),
      ).toBeUndefined()
    },
  )

  test('a clock that is no date makes a bound unreadable', () => {
    const { errors } = formOf('time', { after: 'now' }).validate({ value: '9:00' }, { now: new Date(NaN) })
    expect(errors[0].code).toBe('restriction')
  })

  test('one whose field is invalid is skipped', () => {
    const { errors } = formOf('date', { after: { field: 'other' } }).validate({
      value: '2027-01-01',
      other: '31/6/2027',
    })
    expect(errors.map(({ pointer }) => pointer)).toEqual(['/other'])
  })

  test('a condition can ask for one answer', () => {
    const form = formOf('date', { after: '2030-01-01', if: { field: 'flag', equals: false } })
    expect(codeOf(form, { value: '2027-01-01', flag: false })).toBe('after')
    expect(codeOf(form, { value: '2027-01-01' })).toBeUndefined()
  })
})

test('an author’s message gets the bound in the citizen’s language', () => {
  const form = formOf('date', {
    after: '2028-01-05',
    after_message: { en: 'Not before %{restriction}', ar: 'بعد %{restriction}' },
  })
  const message = (language) => form.validate({ value: '2027-01-01' }, { language }).errors[0].message
  expect(message('en')).toBe('Not before 5 January 2028')
  expect(message('ar')).toBe('بعد 5 كانون الثاني 2028')
})

test('`type` makes a date of a string with no format, and `format` still takes the stored spelling', () => {
  const form = compileForm({
    properties: { at: { type: 'string', __metadata: { __timeliness: { type: 'time', format: 'h:nn_ampm' } } } },
  })
  expect(form.validate({ at: '9:30 pm' }).answers).toEqual({ at: '21:30:00' })
  expect(form.validate({ at: '21:30:00' }).valid).toBe(true)
  expect(codeOf(form, { at: '21.30' })).toBe('invalid_time')
})
