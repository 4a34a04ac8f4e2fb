import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { tempFolder } from '../server/test-support/cleanup.ts'
import { checkFile } from './check-files.ts'
import { run as check } from './check.ts'
import { runOn } from './test-support/author-commands.ts'
import { run as validate } from './validate.ts'

const referring = ($ref) => JSON.stringify({ type: 'object', properties: { home: { $ref } } })

async function findings(files, target = '@') {
  const { out } = await runOn(check, files, `${target} --json`)
  return JSON.parse(out)
    .filter(({ code }) => code !== 'no_labels')
    .map(({ file, line, code, pointer }) => `${file}:${line} ${code} ${pointer}`)
}

it('validates YAML answers by a YAML form and its parts', async () => {
  const files = {
    'visit.yml': 'properties:\n  home:\n    $ref: parts/address.yaml',
    'parts/address.yaml': 'properties:\n  code: { type: string }\n  agreed: { enum: [yes, no] }',
    'good.yaml': 'home:\n  code: 007\n  agreed: no',
    'bad.yaml': 'home:\n  agreed: maybe',
  }
  const { out } = await runOn(validate, files, '@visit.yml @good.yaml')
  expect(JSON.parse(out)).toEqual({ home: { code: '007', agreed: 'no' } })
  expect((await runOn(validate, files, '@visit.yml @bad.yaml')).out).toMatch(/^bad.yaml:2:3: error: \/home\/agreed/)
})

it('names the part and its line, once for all the forms that share it', async () => {
  const files = {
    'a.json': referring('parts/address.yaml#/$defs/city'),
    'b.json': referring('parts/address.yaml#/$defs/city'),
    'c.json': referring('parts/broken.json'),
    'parts/address.yaml': '$defs:\n  city:\n    type: string\n    maxLenght: 3',
    'parts/broken.json': '{\n\n  "type" "string" }',
  }
  expect(await findings(files)).toEqual([
    'parts/address.yaml:4 unknown_keyword /$defs/city/maxLenght',
    'parts/broken.json:3 syntax ',
  ])
})

it.each([
  ['gone.json', 'broken_ref'],
  ['parts/a.json#/$defs/gone', 'broken_ref'],
  ['../a.json', 'remote_ref'],
  ['parts/%2e%2e/%2e%2e/a.json', 'remote_ref'],
  ['..\\a.json', 'remote_ref'],
  ['/parts/a.json', 'remote_ref'],
  ['https://example.org/parts/a.json', 'remote_ref'],
])('refuses the $ref %s', async (reference, code) => {
  expect(await findings({ 'form.json': referring(reference), 'parts/a.json': '{}' })).toEqual([
    `form.json:1 ${code} /properties/home/$ref`,
  ])
})

it('follows no link out of the folder', async () => {
  const [folder, elsewhere] = [tempFolder(), tempFolder()]
  writeFileSync(join(elsewhere, 'a.json'), '{ "title": "Elsewhere" }')
  symlinkSync(elsewhere, join(folder, 'parts'))
  writeFileSync(join(folder, 'form.json'), referring('parts/a.json'))
  const checked = await checkFile(join(folder, 'form.json'))
  expect(checked.reports).toMatchObject([{ code: 'remote_ref', message: expect.stringContaining('outside') }])
  expect(JSON.stringify(checked)).not.toContain('Elsewhere')
})

it('does not check a part as a form, and warns of two files with one id', async () => {
  const files = {
    'a.json': referring('lists.json#/city'),
    'a.yaml': 'type: object',
    'lists.json': '{"city":{"enum":[1]}}',
  }
  expect(await findings(files)).toEqual(['a.yaml:1 duplicate_id '])
})

it('warns that a dynamic reference in a part is read as a plain one', async () => {
  const tree = JSON.stringify({ $dynamicAnchor: 'node', properties: { child: { $dynamicRef: '#node' } } })
  expect(await findings({ 'a.json': referring('parts/tree.json'), 'parts/tree.json': tree })).toEqual([
    'parts/tree.json:1 ignored_keyword /properties/child/$dynamicRef',
  ])
})

it('tells YAML’s null from the name of the type', async () => {
  expect((await runOn(check, { 'a.yaml': 'type: [string, null]' }, '@a.yaml')).out).toContain('"null" in quotes')
})
