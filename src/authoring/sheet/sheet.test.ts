import fc from 'fast-check'
import { strFromU8, unzipSync } from 'fflate'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { exampleForms, realSchemas } from '../../core/test-support/real-schemas.ts'
import { readSource } from '../../core/tooling.ts'
import { createTranslate } from '../../locales/create-translate.ts'
import { STUDIO_CATALOGUE } from '../../locales/studio-catalogue.ts'
import { applied } from '../test-support/applied.ts'
import { guarded, unguarded } from './cell-text.ts'
import { importSheet } from './import-sheet.ts'
import { readSheet } from './read-sheet.ts'
import { textsOfDocument } from './sheet-texts.ts'
import { writeSheet } from './write-sheet.ts'

const english = { language: 'en', t: createTranslate('en', STUDIO_CATALOGUE) }
const textsIn = (form) => textsOfDocument(readSource(form).value)
const exported = (form, format = 'csv') => writeSheet(textsIn(form), format, english)
const labelled = (__labels) => ({ __metadata: { __labels } })
const formOf = (properties, more = {}) => JSON.stringify({ properties, ...more }, null, 2)
const bytes = (text) => new TextEncoder().encode(text)

/** The form's sheet, with what a translator typed: `{ 'END OF A KEY': { language: text } }`. */
async function translated(form, typed) {
  const rows = readSheet(await exported(form))
  for (const [key, cells] of Object.entries(typed)) {
    const row = rows.find((other) => other.key.replace('/__metadata/__labels', '').endsWith(key))
    for (const [language, text] of Object.entries(cells)) row.cells.set(language, text)
  }
  return rows
}

function imported(form, rows, options?) {
  const { files, skipped } = importSheet(textsIn(form), rows, () => readSource(form), options)
  const named = skipped.map(({ row, language, reason }) => [row, language, reason].filter(Boolean).join(' '))
  return { form: applied(form, files.get('')?.changes ?? []), skipped: named }
}

const AWKWARD = [
  '=1+1',
  '+964 750',
  '@home',
  '- a\n- b',
  'a;=b',
  '007',
  '1/2',
  '2027-03-21',
  'TRUE',
  "'tis",
  "'=x",
  '="a"',
  '_x000D_',
  '<b>&amp;',
  'a, "b"',
  '#N/A',
]

test.each(['csv', 'xlsx'])('texts go through %s unchanged', async (format) => {
  const formWith = (labels) =>
    formOf(Object.fromEntries(AWKWARD.map((text, index) => [`q${index}`, labelled(labels(text))])))
  const form = formWith((en) => ({ ar: ' نص\t\u0001 ', en }))
  const rows = readSheet(await exported(form, format))
  expect(rows.slice(1).map(({ cells }) => (format === 'csv' ? unguarded(cells.get('en')) : cells.get('en')))).toEqual(
    AWKWARD,
  )
  expect(imported(form, rows)).toEqual({ form, skipped: [] })
})

test.each([...exampleForms, ...realSchemas])('the sheet of $id, imported untouched, changes nothing', async (each) => {
  const form = JSON.stringify(each.form)
  const rows = readSheet(await exported(form, 'xlsx'))
  expect(rows.length).toBeGreaterThan(0)
  expect(imported(form, rows)).toEqual({ form, skipped: [] })
})

test('no cell is a formula, with either delimiter', async () => {
  const form = formOf(Object.fromEntries(AWKWARD.map((en) => [en, labelled({ en })])))
  const csv = new TextDecoder().decode(await exported(form))
  const cells = [...Papa.parse(csv).data.flat(), ...csv.split(/[;\n]/)]
  expect(cells.filter((cell) => /^[\s"]*[=+\-@]/.test(cell))).toEqual([])
  const xml = strFromU8(unzipSync(await exported(form, 'xlsx'))['xl/worksheets/sheet1.xml'])
  expect(new Set(xml.match(/<c [^>]*>/g).map((cell) => / t="(\w+)"/.exec(cell)?.[1]))).toEqual(new Set(['inlineStr']))
})

test('taking the apostrophes off gives back any text', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'\'=-;\n "a1/') })
  fc.assert(
    fc.property(texts, (text) => unguarded(guarded(text)) === text),
    { numRuns: 2000 },
  )
})

test.each([
  ['JSON', (value) => JSON.stringify(value, null, 2)],
  ['one line of JSON', JSON.stringify],
  ['YAML', stringify],
])('fills every gap of %s at once', async (_name, print) => {
  const form = print({
    __metadata: { __steps: [{ fields: ['a', 'b', 'c'] }] },
    properties: {
      a: { enum: [0, 1], description: 'Hint' },
      b: { enum: ['x', 'y', 'z'], __metadata: { __enumLabels: { x: { en: 'X' } }, __labels: {} } },
      c: { format: 'date', __metadata: { __timeliness: { after: 'today', after_message: 'Too soon' } } },
    },
  })
  const rows = readSheet(await exported(form))
  for (const { cells, number } of rows)
    for (const key of ['ckb', 'nkb', 'ar']) cells.set(key, `${key}: "${number}"\n# x`)
  const after = imported(form, rows)
  expect(after.skipped).toEqual([])
  expect(textsIn(after.form).map(({ texts }) => texts)).toEqual(
    rows.map(({ cells }) => Object.fromEntries([...cells].filter(([, text]) => text))),
  )
  expect(imported(after.form, rows)).toEqual(after)
})

const CITY = (labels) => formOf({ city: labelled({ ckb: 'شار', en: 'City', ...labels }) })

test('keeps what the author has changed since, and names a text that both have changed', async () => {
  const rows = await translated(CITY({ ar: 'أ' }), { city: { ckb: 'شارەکە', ar: 'ب' } })
  const since = CITY({ ar: 'ج', en: 'Town' })
  expect(imported(since, rows)).toEqual({
    form: CITY({ ckb: 'شارەکە', ar: 'ج', en: 'Town' }),
    skipped: ['3 ar conflict'],
  })
  expect(imported(since, rows, { overwrite: true }).form).toBe(CITY({ ckb: 'شارەکە', ar: 'ب', en: 'Town' }))
})

test('does not put a step’s text on the step that has taken its place', async () => {
  const steps = (...titles) =>
    formOf({ a: {} }, { __metadata: { __steps: titles.map((en) => ({ __labels: { en }, fields: [] })) } })
  const rows = await translated(steps('You', 'Files'), { '0/__labels': { ar: 'أنت' } })
  const reordered = steps('Files', 'You')
  expect(imported(reordered, rows)).toEqual({ form: reordered, skipped: ['3 replaced', '4 replaced'] })
})

test.each([
  ['', 'emptied'],
  ['???', 'spoilt'],
  ['#NAME?', 'spoilt'],
  ['Ø´Ø§Ø±', 'spoilt'],
])('keeps a text whose cell comes back as "%s"', async (ckb, reason) => {
  expect(imported(CITY(), await translated(CITY(), { city: { ckb } }))).toEqual({
    form: CITY(),
    skipped: [`3 ckb ${reason}`],
  })
})

test('takes neither of two rows that disagree, nor a row with no key', async () => {
  const [[, first], [, second]] = await Promise.all(['أ', 'ب'].map((ar) => translated(CITY(), { city: { ar } })))
  const rows = [first, { ...second, number: 4 }, { ...second, number: 5, key: '' }]
  expect(imported(CITY(), rows)).toEqual({ form: CITY(), skipped: ['3 ar repeated', '4 ar repeated', '5 noKey'] })
})

test('leaves the cell of a text that Excel would cut empty, and the text whole', async () => {
  const form = CITY({ ar: 'ن'.repeat(40_000) })
  const rows = readSheet(await exported(form, 'xlsx'))
  expect([rows[1].cells.get('ar'), imported(form, rows)]).toEqual(['', { form, skipped: [] }])
})

test('writes what YAML shares at its anchor, and nowhere else', async () => {
  const form = `properties:
  a: &base
    __metadata: { __labels: &same { en: A } }
  b: { __metadata: { __labels: *same } }
  c: { <<: *base }
`
  const after = imported(form, await translated(form, { '/a': { ar: 'أ' }, '/b': { ar: 'أ' }, '/c': { ar: 'ج' } }))
  expect(after).toEqual({ form: form.replace('{ en', '{ "ar": "أ", en'), skipped: ['5 ar shared'] })

  const stored = 'properties:\n  a: { __metadata: { __labels: { en: &v A } }, default: *v }\n'
  expect(imported(stored, await translated(stored, { '/a': { en: 'B' } }))).toEqual({
    form: stored,
    skipped: ['3 en shared'],
  })
})

const KEY = '#/properties/city/__metadata/__labels'

test.each([
  [
    'semicolons, a title and notes',
    bytes(`sep=;\r\nFor Ava;;\r\n\r\nNotes;KEY ; Arabic\r\nok;${KEY};مدينة \r\n;;\r\n`),
  ],
  ['full-width brackets', bytes(`key,ar（العربية）\n${KEY},مدينة`)],
  ['Excel’s Unicode text', Buffer.from(`\ufeffar (العربية)\tkey\r\nمدينة\t${KEY}\r\n`, 'utf16le')],
])('reads a sheet with %s', (_name, file) => {
  expect(readSource(imported(CITY(), readSheet(file)).form).value).toEqual(JSON.parse(CITY({ ar: 'مدينة' })))
})

test('takes a cell that looks like a formula as the text that it is', () => {
  const rows = readSheet(bytes(`key,en\n${KEY},"=""a"""`))
  expect(imported(CITY(), rows).form).toBe(CITY({ en: '="a"' }))
})

test.each([
  ['noHeader', bytes('value,ar\na,b')],
  ['repeatedColumn', bytes('key,ar,Arabic')],
  ['lostLetters', bytes('key,ar (???????)')],
  ['unreadable', Buffer.from('key,ar\na,\xc7\xe1\xc7\n', 'latin1')],
  ['unreadable', bytes('PK\x03\x04 cut')],
])('refuses a file as %s', (reason, file) => {
  expect(() => readSheet(file)).toThrow(expect.objectContaining({ reason }))
})
