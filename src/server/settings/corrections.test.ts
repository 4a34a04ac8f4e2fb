import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { compileForm } from '../../core/tooling.ts'
import { namePage } from '../demo/name-page.ts'
import { tempFolder } from '../test-support/cleanup.ts'
import { PERMIT, serve } from '../test-support/office.ts'
import { readCorrections } from './corrections.ts'

function folderOf(files) {
  const dir = tempFolder()
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true })
    writeFileSync(join(dir, name), content)
  }
  return dir
}

const SEND = '{\r\n  "send": "بینێرە"\r\n}'

test.each([
  ['UTF-8', SEND],
  ['UTF-8 with a BOM', `\ufeff${SEND}`],
  ['UTF-16LE', Buffer.from(`\ufeff${SEND}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${SEND}`, 'utf16le').swap16()],
])('reads a file in %s', (_, content) => {
  const dir = folderOf({ 'ckb/form.json': content, '.DS_Store': '', 'ckb/Thumbs.db': '' })
  expect(readCorrections(dir)).toEqual({ ckb: { form: { send: 'بینێرە' } } })
})

test('takes corrections to the studio and the office’s page', () => {
  const dir = folderOf({ 'en/studio.json': '{ "undo": "Take back" }', 'en/builder.json': '{ "tab": "Make" }' })
  expect(readCorrections(dir)).toEqual({ en: { builder: { tab: 'Make' }, studio: { undo: 'Take back' } } })
  expect(() => readCorrections(folderOf({ 'en/office.json': '{ "zzz": "x" }' }))).toThrow('not a key of this file')
})

test('a copy of the shipped files corrects nothing', () => {
  const dir = tempFolder()
  cpSync('src/locales/ar', join(dir, 'ar'), { recursive: true, filter: (path) => !path.endsWith('.ts') })
  expect(readCorrections(dir)).toEqual({ ar: {} })
})

test.each([
  ['en/form.json', '"sendd": "Go"', ':2: "sendd" is not a key of this file. The nearest is "send".'],
  ['en/form.json', '"signIn": "Go"', ':2: "signIn" belongs in app.json.'],
  ['en/form.json', '"add": "Add {{lable}}"', ':2: "add" has no placeholder {{lable}}. The nearest is {{label}}.'],
  ['en/form.json', '"add": "Add {label}"', ':2: "add" has a broken placeholder. Write each as {{label}}.'],
  ['en/form.json', '"add": "Add"', ':2: "add" must contain {{label}}.'],
  ['en/form.json', '"send": ""', ':2: "send" is empty.'],
  ['en/form.json', '"send": "Go\\u0000"', ':2: "send" has a control character'],
  ['en/form.json', '"send": 1', ':2: "send" must be text'],
  ['en/form.json', '"send_one": "Go"', ':2: "send_one" is not a key, since this text has no plural forms.'],
  ['en/form.json', '"send": "Go",\n"send": "Off"', ':3: '],
  ['ckb/errors.json', '"minLength_few": "x"', 'in Sorani. Use "minLength_one", "minLength_other".'],
  ['ar/errors.json', '"minLength_few": "{{label}}"', ':2: "minLength_few" must contain {{count}}.'],
  ['en/boot.json', '"retry": "Again"', ':2: These texts are written into index.html'],
  ['en/error.json', '', 'The nearest is errors.json.'],
  ['en/form.json.txt', '', 'The nearest is form.json.'],
  ['Badini/form.json', '', 'The nearest is "nkb".'],
  ['form.json', '', "belongs in its language's folder"],
])('refuses %s with %s', (name, entry, message) => {
  const dir = folderOf({ [name]: `{\n${entry}\n}` })
  expect(() => readCorrections(dir)).toThrow(message)
  expect(() => readCorrections(dir)).toThrow(join(dir, name.split('/')[0]))
})

test('the server gives them to the app', async () => {
  const errors = { required: 'Fill in {{label}}' }
  const { url } = await serve({ LOCALES_DIR: folderOf({ 'en/errors.json': JSON.stringify(errors) }) })
  expect((await (await fetch(`${url}/config.json`)).json()).locales).toEqual({ en: ['errors'] })
  expect(await (await fetch(`${url}/locales/en/errors.json`)).json()).toEqual(errors)
})

test('a correction is text in a demo page', () => {
  const page = namePage('signIn', 'en', false, { en: { demo: { name: '<b>Name' } } })
  expect(page).toContain('>&#60;b&#62;Name</label>')
})

test('the server words errors with them, on and off its worker thread', async () => {
  const { services } = await serve({
    LOCALES_DIR: folderOf({ 'en/errors.json': '{ "required": "Fill in {{label}}" }' }),
  })
  for (const answers of [{}, { children: [{ name: 'x'.repeat(10_000) }] }]) {
    const inspection = await services.worker.inspect('shilan', compileForm(PERMIT), answers, 'en')
    expect(inspection.errors.map(({ message }) => message)).toEqual(['Fill in Name'])
  }
}, 30_000)
