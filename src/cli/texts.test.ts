import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { tempFolder } from '../server/test-support/cleanup.ts'
import { runOn } from './test-support/author-commands.ts'
import { run } from './texts.ts'

const FORM = `{
\t"__metadata": { "__labels": { "ckb": "سەردان", "ar": "زيارة", "en": "Visit" } },
\t"properties": {
\t\t// Where they live 🏠
\t\t"home": { "$ref": "parts/address.yaml" }
\t}
}
`
const PART = `# Shared by every form.
type: string
__metadata:
    __labels:
        ckb: ناونیشان   # checked
        ar: العنوان
        en: 'Address'
`

function office(files: Record<string, string | Buffer> = { 'form.json': FORM, 'parts/address.yaml': PART }) {
  const folder = tempFolder()
  const at = (name) => join(folder, name)
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true })
    writeFileSync(at(name), content)
  }
  return {
    at,
    texts: (line) => runOn(run, {}, line.replaceAll('~', `${folder}/`)),
    /** Types into the Badini column of the sheet, from its second row down. */
    translate(...cells) {
      const { data } = Papa.parse(readFileSync(at('t.csv'), 'utf8'))
      cells.forEach((cell, index) => (data[index + 1][3] = cell))
      writeFileSync(at('t.csv'), Papa.unparse(data))
    },
  }
}

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16LE with CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16BE with CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'utf16le').swap16()],
])('writes into a form and its part, and leaves every other byte of %s', async (_name, saved) => {
  const { at, texts, translate } = office({ 'form.json': saved(FORM), 'parts/address.yaml': saved(PART) })
  expect((await texts('export ~form.json --output ~t.csv')).out).toContain('Wrote 2 texts')
  translate('سەرەدان', 'جه')
  const { code, out } = await texts('import ~form.json ~t.csv')
  expect([code, out]).toEqual([0, expect.stringMatching(/1 text in .*form.json.\n.*1 text in .*address.yaml/)])
  expect(readFileSync(at('form.json'))).toEqual(saved(FORM.replace('"ar"', '"nkb": "سەرەدان", "ar"')))
  expect(readFileSync(at('parts/address.yaml'))).toEqual(saved(PART.replace('ar:', 'nkb: "جه"\n        ar:')))
})

test('saves nothing on a dry run or for an untouched sheet, and keeps links and permissions', async () => {
  const { at, texts, translate } = office()
  symlinkSync(at('form.json'), at('link.json'))
  chmodSync(at('form.json'), 0o640)
  const { ino } = statSync(at('form.json'))
  await texts('export ~link.json --output ~t.xlsx --lang ckb')
  expect(await texts('import ~link.json ~t.xlsx')).toEqual({ code: 0, out: 'No text was changed.', err: '' })
  await texts('export ~link.json --output ~t.csv')
  translate('سەرەدان')
  expect((await texts('import ~link.json ~t.csv --dry-run')).out).toContain('Would change 1 text')
  expect(statSync(at('form.json')).ino).toBe(ino)

  await texts('import ~link.json ~t.csv')
  expect(readFileSync(at('form.json'), 'utf8')).toContain('سەرەدان')
  expect([lstatSync(at('link.json')).isSymbolicLink(), statSync(at('form.json')).mode & 0o777]).toEqual([true, 0o640])
  expect(readdirSync(at('')).filter((name) => name.startsWith('.'))).toEqual([])
})

test('names a row that no longer matches, and takes the others', async () => {
  const { at, texts, translate } = office()
  await texts('export ~form.json --output ~t.csv')
  translate('سەرەدان', 'جه')
  writeFileSync(at('form.json'), FORM.replace('"$ref": "parts/address.yaml"', '"type": "string"'))
  const { code, out, err } = await texts('import ~form.json ~t.csv')
  expect([code, out]).toEqual([1, expect.stringContaining('Changed 1 text')])
  expect(err).toContain('t.csv: row 3: parts/address.yaml#/__metadata/__labels: The form no longer has this text.')
})

test('does not export over a translator’s work unless told to', async () => {
  const { texts, translate } = office()
  await texts('export ~form.json --output ~t.csv')
  translate('سەرەدان')
  await expect(texts('export ~form.json --output ~t.csv')).rejects.toThrow('Import it first')
  expect((await texts('export ~form.json --output ~t.csv --overwrite')).code).toBe(0)
  expect((await texts('export ~form.json --output ~t.csv')).code).toBe(0)
})

test('exports over a row that no longer matches only if nobody has written in it', async () => {
  const { at, texts, translate } = office()
  await texts('export ~form.json --output ~t.csv')
  await texts('export ~form.json --output ~untouched.csv')
  translate('', 'جه')
  writeFileSync(at('form.json'), FORM.replace('"$ref": "parts/address.yaml"', '"type": "string"'))
  await expect(texts('export ~form.json --output ~t.csv')).rejects.toThrow('has changes that are not in the form')
  expect((await texts('export ~form.json --output ~untouched.csv')).code).toBe(0)
})

test('says so when a first translation leaves a text without its required languages', async () => {
  const { texts, translate } = office({ 'form.json': '{ "title": "Visit", "properties": { "a": {} } }' })
  await texts('export ~form.json --output ~t.csv')
  translate('سەرەدان')
  expect((await texts('import ~form.json ~t.csv')).err).toContain('a server would not offer it')
})

test.each([
  ['', 'say export or import'],
  ['export ~form.json', '--output'],
  ['export ~form.json --output ~form.json', 'must end in .xlsx or .csv'],
  ['export ~form.json --output ~no/t.csv', 'cannot be written'],
  ['import ~form.json ~gone.csv', 'no such file'],
  ['import ~form.json ~form.json', 'was not imported'],
])('refuses "%s"', (line, message) => expect(office().texts(line)).rejects.toThrow(message))
