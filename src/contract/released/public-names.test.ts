import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { SCENARIOS } from '../../../mocks/scenarios.ts'
import { CODES } from '../../core/lint/codes.ts'
import { compileForm, LANGUAGES } from '../../core/index.ts'
import { SETTING_NAMES } from '../../server/settings/names.ts'
import { daxwaz } from '../../server/test-support/daxwaz-process.ts'
import { serve } from '../../server/test-support/office.ts'
import released from './public-names.json' with { type: 'json' }
import { directiveNames, exportedNames, routeNames, sourceText } from './test-support/public-names.ts'

const ROOT = fileURLToPath(new URL('../../..', import.meta.url))
const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'))
const EXPORTED = exportedNames(ROOT)
const lost = (names, today) => names.filter((name) => !today.includes(name))
const quotedIn = (source) => [...source.matchAll(/(?<=['"])[\w-]+(?=['"])/g)].map(([word]) => word)

test('the entry points, their exports and the members of their types are all there', () => {
  expect(lost(released.entryPoints, Object.keys(readJson('package.json').exports))).toEqual([])
  expect(lost(released.exports, EXPORTED)).toEqual([])
})

test('no props or options have gained a member that must be given', () => {
  const inputs = released.exports.filter((name) => /^(\w+\.\w+Props|(core|testing)\.\w+Options)$/.test(name))
  const demanded = EXPORTED.filter(
    (name) => !name.endsWith('?') && inputs.some((input) => name.startsWith(`${input}.`)),
  )
  expect(demanded).toContain('react.SchemaFormProps.schema')
  expect(lost(demanded, released.exports)).toEqual([])
})

test('directives, settings, findings and scenarios keep their names', () => {
  expect(lost(released.directives, directiveNames(readJson('public/directives.schema.json')))).toEqual([])
  expect(lost(released.settings, SETTING_NAMES)).toEqual([])
  expect(lost(released.findingCodes, CODES)).toEqual([])
  expect(lost(released.scenarios, Object.keys(SCENARIOS))).toEqual([])
})

test.for(Object.entries(released.commands))('daxwaz %s offers its flags', async ([command, flags]) => {
  const { stdout, exitCode } = await daxwaz([command, '--help'])
  expect(exitCode).toBe(0)
  expect(lost(flags, stdout.split(/[^\w-]+/))).toEqual([])
})

test('the server has every route', async () => {
  const { url } = await serve()
  expect(lost(released.routes, routeNames(await (await fetch(`${url}/api/openapi.json`)).json()))).toEqual([])
})

test.for([
  ['required', { type: 'string' }, ''],
  ['type', { type: 'integer' }, '3x'],
  ['enum', { enum: ['a', 'b'] }, 'c'],
  ['pattern', { type: 'string', pattern: '^A' }, 'b'],
  ['format', { type: 'string', format: 'email' }, 'b'],
  ['maximum', { type: 'number', maximum: 1 }, 2],
  ['minItems', { type: 'array', items: { type: 'string' }, minItems: 2 }, ['a']],
  ['invalid_date', { type: 'string', format: 'date' }, '1990-06-31'],
  ['before', { type: 'string', format: 'date', __metadata: { __timeliness: { before: '1990-01-01' } } }, '1991-01-01'],
])('a wrong answer still has the code %s', ([code, schema, answer]) => {
  const form = compileForm({ type: 'object', required: ['it'], properties: { it: schema } })
  expect(form.validate({ it: answer }).errors).toMatchObject([{ pointer: '/it', code }])
})

// These two catch a renaming. When each name is used is for the server's and the browser's own tests.
test('the server’s code has every problem code', () => {
  expect(lost(released.problemCodes, quotedIn(sourceText(ROOT, 'src/server', 'src/core')))).toEqual([])
})

test('the pages’ code has every data attribute, and each of its values', () => {
  const source = sourceText(ROOT, 'src/app', 'src/renderer', 'src/core')
  expect(lost(Object.keys(released.hooks), source.match(/data-[a-z-]+(?==)/g))).toEqual([])
  // The conflict notice's two actions are written as `keep-${whose}`.
  const hasKeep = source.includes('`keep-${')
  const written = quotedIn(source).flatMap((word) => (hasKeep ? [word, `keep-${word}`] : word))
  expect(lost(Object.values(released.hooks).flat(), [...written, ...LANGUAGES])).toEqual([])
})
