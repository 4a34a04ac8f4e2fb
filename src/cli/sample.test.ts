import { expect, test } from 'vitest'
import { run } from './sample.ts'
import { runOn } from './test-support/author-commands.ts'

const form = (properties, required = Object.keys(properties)) =>
  JSON.stringify({ type: 'object', required, properties })
const impossible = { type: 'string', pattern: '^a$', minLength: 2 }

test('prints samples from the lists beside the form, for the time given', async () => {
  const town = { type: 'string', __metadata: { __choices: { list: 'towns' } } }
  const day = { type: 'string', format: 'date', __metadata: { __timeliness: { is_at: 'today' } } }
  const files = { 'a.json': form({ town, day }), 'lists/towns.csv': 'value,ckb,ar,en\nzakho,زاخۆ,زاخو,Zakho\n' }
  const { code, out, err } = await runOn(run, files, '@a.json --now 2027-03-21T09:00')
  const samples = [{ answers: { town: 'zakho', day: '2027-03-21' }, shapes: {}, unchecked: [] }]
  expect([code, JSON.parse(out), err]).toEqual([
    0,
    { samples, stops: [], gaps: [] },
    'Found 1 sample, no stops and no gaps.',
  ])
})

test('takes a locked answer from the claims', async () => {
  const name = { type: 'string', __metadata: { __prefill: { claim: 'name', locked: true } } }
  const files = { 'a.json': form({ name }), 'claims.json': '{ "name": "Shilan" }' }
  const { out } = await runOn(run, files, '@a.json --claims @claims.json')
  expect(JSON.parse(out).samples).toMatchObject([{ answers: { name: 'Shilan' } }])
})

test.each([
  [[], '', 0],
  [[], '--strict', 1],
  [['code'], '', 1],
])('with a gap, %j required and "%s" it exits with %i', async (required, flag, exit) => {
  const { code, err } = await runOn(run, { 'a.json': form({ code: impossible }, required) }, `@a.json ${flag}`)
  expect([code, err]).toEqual([exit, expect.stringContaining('a.json: No sample answers "code".')])
})

test('a form that cannot be read prints no JSON', async () => {
  expect(await runOn(run, { 'a.json': '{\n"type": }' }, '@a.json')).toEqual({
    code: 1,
    out: '',
    err: expect.stringMatching(/^a\.json:2:/),
  })
})
