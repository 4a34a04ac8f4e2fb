import { expect, test } from 'vitest'
import { run as check } from './check.ts'
import { UsageError } from './command-line.ts'
import { runOn } from './test-support/author-commands.ts'
import { run } from './test.ts'

const visit = JSON.stringify({
  type: 'object',
  required: ['age'],
  properties: {
    age: { type: 'integer', minimum: 18 },
    day: { type: 'string', format: 'date', __metadata: { __timeliness: { after: 'today' } } },
    name: { type: 'string', __metadata: { __prefill: { claim: 'name', locked: true } } },
    guests: {
      type: 'array',
      items: { type: 'object', properties: { name: { type: 'string' }, age: { type: 'integer' } } },
    },
  },
})
const passing = [{ name: 'Too young', answers: { age: '١٧' }, errors: { '/age': 'minimum' } }]
const written = (cases) => JSON.stringify(cases, null, 1)
const runCases = (cases) =>
  runOn(
    run,
    { 'visit.json': visit, 'visit.tests.json': typeof cases === 'string' ? cases : written(cases) },
    '@visit.json',
  )

test("the examples' cases pass", async () => {
  const { code, out, err } = await runOn(run, {}, 'public/forms')
  expect([code, out, err]).toEqual([0, expect.stringMatching(/^\d\d passed and 0 failed, in 4 files\.$/), ''])
})

test('a case may set the time and the claims, and expect a part of the clean answers', async () => {
  const answers = { age: '٢٠', day: '2/3/2001', guests: [null, { name: ' Ava ', age: 3 }], other: 1 }
  const wanted = { age: 20, name: 'Shilan', guests: [{ name: 'Ava' }], other: null }
  const cases = [{ name: 'Fine', now: '٢٠٠١-٠٣-٠١', claims: { name: 'Shilan' }, answers, errors: {}, expect: wanted }]
  expect(await runCases(cases)).toMatchObject({ code: 0, out: '1 passed and 0 failed, in 1 file.' })
})

test.each([
  [
    { answers: { age: 20 }, errors: { '/age': 'minimum' } },
    /:17:4: .*Expected the error "minimum" at \/age, but got none\./,
  ],
  [{ answers: {}, errors: { '/age': 'minimum' } }, /Expected the error "minimum" at \/age, but got "required"/],
  [{ answers: { age: 3 }, errors: {} }, /:14:4: .*Expected no error at \/age, but got "minimum"/],
  [{ answers: { age: 20 }, expect: { age: '20' } }, /Expected "20" at \/age, but got 20\./],
  [{ answers: { age: 20 }, expect: { age: null } }, /Expected no answer at \/age, but got 20\./],
  [
    { answers: { age: 20, guests: [{ age: 1 }, { age: 2 }] }, expect: { guests: [{ age: 1 }] } },
    /at \/guests, but got \[/,
  ],
])('the case %j fails, at its line', async (failing, message) => {
  const { code, out } = await runCases([...passing, { name: 'Second', ...failing }])
  expect(code).toBe(1)
  expect(out.split('\n')).toEqual([expect.stringMatching(message), '1 passed and 1 failed, in 1 file.'])
  expect(out).toMatch(/^visit\.tests\.json:\d+:\d+: error: Second: /)
})

test.each([
  ['[\n{ "name": "a" "answers": {} }]', /:2:\d+: .*\[syntax\]/],
  ['{ "name": "a", "answers": {} }', /:1:1: .*must be a list of cases/],
  ['[]', /with at least one/],
  ['[\n3]', /:2:1: .*must be an object/],
  ['[{ "name": "a", "answers": {},\n"error": {} }]', /:2:1: .*no "error"\. Did you mean "errors"/],
  ['[{ "answers": {} }]', /needs a "name"/],
  ['[{ "name": "a" }]', /needs "answers"/],
  ['[{ "name": "a", "answers": {},\n"now": "01/03/2027" }]', /:2:1: .*year first/],
  ['[{ "name": "a", "answers": {}, "errors": ["/age"] }]', /a code for each pointer/],
  ['[{ "name": "a", "answers": {}, "errors": {\n"home.city": "required" } }]', /:2:1: .*Write "\/home\/city"/],
  ['[{ "name": "a", "answers": {}, "errors": { "/age": true } }]', /by its code/],
])('the file %s is refused', async (text, message) => {
  const { code, out } = await runCases(text)
  expect([code, ...out.split('\n')]).toEqual([
    1,
    expect.stringMatching(message),
    expect.stringContaining('1 file could not be run'),
  ])
})

test('cases in YAML, or saved by Windows, read the same', async () => {
  const windows = Buffer.from(`\ufeff// Rules\n${written(passing)}`.replaceAll('\n', '\r\n'), 'utf16le')
  const yaml = '- name: Too young\n  answers: { age: 17 }\n  now: 2027-03-01\n  errors:\n    /age: minimum\n'
  const files = { 'visit.json': visit, 'visit.tests.json': windows, 'visit.tests.yaml': yaml }
  expect(await runOn(run, files, '@visit.json')).toMatchObject({ code: 0, out: '2 passed and 0 failed, in 2 files.' })
})

test("a shell's *.json runs each file once, and names a form that has no cases", async () => {
  const files = { 'visit.json': visit, 'visit.tests.json': written(passing), 'other.json': visit }
  const outcome = await runOn(run, files, '@other.json @visit.json @visit.tests.json')
  expect(outcome).toEqual({ code: 0, out: '1 passed and 0 failed, in 1 file.', err: 'other.json has no cases.' })
})

test('cases whose form is gone fail, and no cases at all is a wrong call', async () => {
  expect(await runOn(run, { 'visit.tests.json': written(passing) }, '@')).toMatchObject({
    code: 1,
    out: expect.stringContaining('[no_form]'),
  })
  await expect(runOn(run, { 'visit.json': visit }, '@')).rejects.toThrow(UsageError)
})

test.each(['@', '@visit.json @visit.tests.json @slip.tests.json @blood.tests.json'])(
  'check %s passes over cases, but not a form with such a name',
  async (line) => {
    const files = {
      'visit.json': visit,
      'visit.tests.json': written(passing),
      'slip.tests.json': '[{',
      'blood.tests.json': visit,
    }
    const { code, out } = await runOn(check, files, line)
    expect([code, out]).toEqual([0, expect.stringMatching(/^blood\.tests\.json.* in 2 files\.$/ms)])
  },
)
