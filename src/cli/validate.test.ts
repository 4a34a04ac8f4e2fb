import { describe, expect, it } from 'vitest'
import { UsageError } from './command-line.ts'
import { runOn } from './test-support/author-commands.ts'
import { run } from './validate.ts'

const SCHEMA = JSON.stringify({
  type: 'object',
  required: ['age'],
  properties: {
    age: { type: 'integer' },
    day: { type: 'string', format: 'date', __metadata: { __timeliness: { on_or_after: 'today', on: 'create' } } },
  },
})
const validate = (answers: string | Buffer, flags = '', schema = SCHEMA) =>
  runOn(run, { 'form.json': schema, 'answers.json': answers }, `@form.json @answers.json ${flags}`)

it('prints the clean answers alone on standard output', async () => {
  const { code, out } = await validate(Buffer.from('\ufeff{ "age": "٣٥", "other": 1, }', 'utf16le'))
  expect([code, JSON.parse(out)]).toEqual([0, { age: 35 }])
})

it('places each error in the file of answers', async () => {
  const { code, out } = await validate('{\n  "day": "31/06/2027"\n}')
  expect(code).toBe(1)
  expect(out).toMatch(
    /^answers.json:1:1: error: \/age: .* \[required\]\nanswers.json:2:3: error: \/day: .* \[invalid_date\]\nFound 2 errors.$/,
  )
})

it('gives the library’s result as JSON, in the language asked for', async () => {
  expect(JSON.parse((await validate('{}', '--json --lang ckb')).out)).toEqual({
    valid: false,
    answers: {},
    errors: [{ pointer: '/age', code: 'required', message: expect.stringMatching(/[ەێۆ]/) }],
  })
})

it.each([
  ['--now 2027-03-21T23:30', 0],
  ['--now 2027-03-21T23:30:00Z', 1],
  ['--now 2027-03-22', 1],
  ['--now 2027-03-22 --context update', 0],
])('judges dates in the form’s zone with %s', async (flags, code) => {
  expect((await validate('{ "age": 1, "day": "2027-03-21" }', flags)).code).toBe(code)
})

it('says what is wrong with a file that cannot be used', async () => {
  expect(await validate('{ "age": 1,\n"age": 2 }')).toMatchObject({
    code: 1,
    out: expect.stringMatching(/^answers.json:2:1: .*\[duplicate_key\]$/),
  })
  const { code, out } = await validate('{}', '--json', '{ "$ref": "#/gone" }')
  expect([code, JSON.parse(out)]).toMatchObject([
    1,
    { valid: false, findings: [{ file: 'form.json', code: 'broken_ref' }] },
  ])
})

it('still judges by a schema with a broken directive, and says so', async () => {
  const result = await validate('{}', '', '{ "type": "object", "__metadata": { "__labels": { "en": "Only" } } }')
  expect(result).toMatchObject({ code: 0, err: expect.stringContaining('form.json has 1 error') })
})

describe('--claims', () => {
  const name = { type: 'string', __metadata: { __prefill: { claim: 'name', locked: true } } }
  const files = { 'form.json': JSON.stringify({ properties: { name } }), 'answers.json': '{ "name": "Forged" }' }
  const validateAs = (claims: string) =>
    runOn(run, { ...files, 'claims.yaml': claims }, '@form.json @answers.json --claims @claims.yaml')

  it('puts a locked claim in place of the answer', async () => {
    expect(JSON.parse((await validateAs('name: Shilan')).out)).toEqual({ name: 'Shilan' })
  })

  it.each([
    ['- Shilan', /must hold an object/],
    ['name: A\nname: B', /claims\.yaml:2:1/],
  ])('refuses the file %j', async (claims, message) => {
    await expect(validateAs(claims)).rejects.toThrow(message)
  })
})

it.each(['--lang ku', '--context save', '--now tomorrow', '--now 2027-02-30', '--now 01/02/2027', 'third.json'])(
  'refuses %s',
  async (flags) => {
    await expect(validate('{}', flags)).rejects.toBeInstanceOf(UsageError)
  },
)
