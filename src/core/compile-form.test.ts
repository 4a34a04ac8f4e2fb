import { expect, test } from 'vitest'
import { compileForm } from './compile-form.ts'
import { pickText, readableName } from './labels.ts'
import { publicDocument } from './public-document.ts'
import { group, text, when, yesNo } from './test-support/forms.ts'

const checked = (url) => ({ ...text, minLength: 2, __metadata: { __validationApi: url } })
const file = (accept) => ({ ...text, __metadata: { __isUpload: true, __upload: { accept } } })
const schema = group(
  {
    abroad: yesNo,
    people: { type: 'array', items: group({ id: { $ref: '#/$defs/id' } }) },
    scans: { type: 'array', items: text, __metadata: { __isUpload: true, __upload: { maxBytes: 5 } } },
    photos: { type: 'array', items: file(['image/*']) },
  },
  {
    $defs: { id: checked('/person') },
    ...when(
      'abroad',
      true,
      { properties: { no: checked('/passport') } },
      { else: { properties: { no: checked('/card') } } },
    ),
  },
)

test('uploads and checks are listed for the answers that apply and pass their local rules', () => {
  const { checks, uploads } = compileForm(schema).inspect({
    abroad: false,
    no: '12',
    people: [{ id: '1' }, { id: '34' }],
    scans: ['a', 'b'],
    photos: ['c'],
  })
  expect(checks.map(({ pointer, url, value }) => [pointer, url, value])).toEqual([
    ['/no', '/card', '12'],
    ['/people/1/id', '/person', '34'],
  ])
  expect(uploads).toMatchObject([
    { pointer: '/scans', id: 'a', maxBytes: 5 },
    { id: 'b' },
    { id: 'c', accept: ['image/*'] },
  ])
})

test('a directive is found by pointer alone, and by its rule where branches differ', () => {
  const form = compileForm(schema)
  expect(form.checkAt('/people/7/id').url).toBe('/person')
  expect(form.checkAt('/no', '/then/properties/no').url).toBe('/passport')
  expect(form.checkAt('/no', '/else/properties/no').url).toBe('/card')
  expect(form.checkAt('/people/7/id', '/then/properties/no').url).toBe('/person')
  expect([form.uploadAt('/scans').maxBytes, form.uploadAt('/scans/0').maxBytes]).toEqual([5, 5])
  expect([form.uploadAt('/photos').accept, form.uploadAt('/photos/1').accept]).toEqual([['image/*'], ['image/*']])
  expect([form.checkAt('/abroad'), form.uploadAt('/no'), form.uploadAt('scans')]).toEqual([
    undefined,
    undefined,
    undefined,
  ])
})

test('browsers learn that an answer is checked, but not where', () => {
  const copy = publicDocument({ schema })
  expect(JSON.stringify(copy)).not.toMatch(/\/passport|\/card|\/person/)
  expect(compileForm(copy).checkAt('/no')).toMatchObject({ url: '' })
})

test('a message names its question in the citizen’s language, with its row, and isolates text that runs the other way', () => {
  const row = group(
    { name: { ...text, __metadata: { __labels: { en: 'Name', ar: 'الاسم' } } }, age: text },
    { title: 'Child', required: ['name'] },
  )
  const message = (language) =>
    compileForm({ type: 'array', items: row }).validate([{ age: '3' }], { language }).errors[0].message
  expect(message('en')).toBe('Enter an answer for “Name (Child 1)”')
  expect(message('ar')).toMatch(/الاسم \(\u2066+Child/)
})

test('text falls back from Badini to Sorani, then to English, and says what it is', () => {
  expect(pickText({ nkb: 'ناڤ', ckb: 'ناو' }, 'nkb')).toEqual({ text: 'ناڤ' })
  expect(pickText({ en: 'Name', ckb: 'ناو' }, 'nkb')).toEqual({ text: 'ناو', lang: 'ckb', dir: 'rtl' })
  expect(pickText({ ckb: 'ناو', en: 'Name' }, 'ar')).toEqual({ text: 'Name', lang: 'en', dir: 'ltr' })
  expect(pickText({ nkb: 'ناڤ' }, 'en')).toEqual({ text: 'ناڤ', lang: 'kmr-Arab', dir: 'rtl' })
  expect(['dateOfBirth', 'DATE_OF_BIRTH', 'line1', 'userID'].map(readableName)).toEqual([
    'Date of birth',
    'Date of birth',
    'Line 1',
    'User ID',
  ])
})

test('accepts nothing that it would refuse once clean', () => {
  const schema = {
    type: 'object',
    if: { properties: { b: { const: 'x' } } },
    then: { required: ['a'], dependentSchemas: { a: { properties: { b: {} } } } },
    else: { required: ['b'] },
  }
  const form = compileForm(schema)
  expect(form.validate({ b: 'y' }).valid).toBe(false)
  expect(form.validate({ a: 'z', b: 'y' }).valid).toBe(false)
})

test('counts blank rows in the pointer of a remote check', () => {
  const form = compileForm({ type: 'array', items: { type: 'string', __metadata: { __validationApi: '/id' } } })
  const { answers, checks } = form.inspect(['', 'a'])
  expect(answers).toEqual(['a'])
  expect(checks.map((check) => check.error().pointer)).toEqual(['/1'])
})

test('places a file in the clean answers, past blank rows', () => {
  const row = { type: 'object', properties: { scan: { type: 'string', __metadata: { __isUpload: true } } } }
  const form = compileForm({ type: 'object', properties: { 'a/b': { type: 'array', items: row } } })
  const { answers, uploads } = form.inspect({ 'a/b': [null, { scan: 'x' }, {}, { scan: 'y' }] })
  expect(answers).toEqual({ 'a/b': [{ scan: 'x' }, { scan: 'y' }] })
  expect(uploads.map(({ pointer, cleanPointer }) => [pointer, cleanPointer])).toEqual([
    ['/a~1b/1/scan', '/a~1b/0/scan'],
    ['/a~1b/3/scan', '/a~1b/1/scan'],
  ])
})
