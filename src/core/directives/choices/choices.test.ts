import { expect, test } from 'vitest'
import { checkSchema, compileForm } from '../../index.ts'

const districts = [
  { value: '01', ckb: 'سۆران', ar: 'سوران', en: 'Soran', city: 'erbil' },
  { value: '02', ckb: 'زاخۆ', ar: 'زاخو', en: 'Zakho', city: 'duhok' },
]
const BY_CITY = { list: 'districts', filter: { city: './city' } }
const formOf = (__choices, question = { type: 'string' }) => ({
  type: 'object',
  properties: { city: { enum: ['erbil', 'duhok'] }, place: { ...question, __metadata: { __choices } } },
})
const errorsOf = (schema, answers) =>
  compileForm(schema, { lists: { districts } })
    .validate(answers)
    .errors.map(({ pointer, code }) => `${pointer} ${code}`)

test('an answer must be in its list, as the filter narrows it', () => {
  expect(errorsOf(formOf(BY_CITY), { city: 'erbil', place: '01' })).toEqual([])
  for (const answers of [{ city: 'duhok', place: '01' }, { city: 'erbil', place: '1' }, { place: '01' }])
    expect(errorsOf(formOf(BY_CITY), answers)).toEqual(['/place enum'])
})

test('so must each entry of a multiple choice, and the built-in lists need no option', () => {
  const schema = formOf({ list: 'countries' }, { type: 'array', items: { type: 'string' } })
  expect(errorsOf(schema, { place: ['IQ', 'DE'] })).toEqual([])
  expect(errorsOf(schema, { place: ['IQ', 'EU'] })).toEqual(['/place enum'])
  expect(errorsOf(formOf({ list: 'currencies' }), { place: 'IQD' })).toEqual([])
  expect(errorsOf(formOf({ list: 'currencies' }), { place: 'DEM' })).toEqual(['/place enum'])
})

test.each([
  [BY_CITY, []],
  [{}, ['bad_choices']],
  [{ list: 'districts', api: '/a' }, ['bad_choices']],
  [{ api: 'ftp://example.org' }, ['bad_url']],
  [{ list: 'villages' }, ['unknown_list']],
  [{ list: '../districts' }, ['unknown_list']],
  [{ list: 'districts', filter: { town: './city' } }, ['missing_column']],
  [{ list: 'districts', filter: { city: './town' } }, ['bad_selector']],
  [{ list: 'districts', filter: { city: './place' } }, ['selector_cycle']],
  [BY_CITY, ['bad_choices'], { type: 'integer' }],
])('check on %j finds %j', (source, codes, question = { type: 'string' }) => {
  const findings = checkSchema(formOf(source, question), { lists: { districts } })
  expect(findings.filter(({ severity }) => severity === 'error').map(({ code }) => code)).toEqual(codes)
})

test.each([
  ['Erbil', 1],
  ['erbil.', 1],
  ['ｅｒｂｉｌ', 1],
  ['erbil', 0],
  ['duhok', 0],
])('check warns of a filter column with two spellings of one answer: erbil and %s', (city, count) => {
  const __choices = { list: 'places', filter: { city: 'city' } }
  const schema = { properties: { city: { type: 'string' }, place: { type: 'string', __metadata: { __choices } } } }
  const places = ['erbil', city].map((cell, value) => ({ value, en: 'Place', city: cell }))
  expect(checkSchema(schema, { lists: { places } }).filter(({ code }) => code === 'bad_list')).toHaveLength(count)
})

test('a computed answer is put to its list and its check only when its group is answered', () => {
  const __metadata = { __compute: "'03'", __choices: { list: 'districts' }, __validationApi: '/district' }
  const form = compileForm({
    properties: { home: { properties: { street: { type: 'string' }, district: { type: 'string', __metadata } } } },
  })
  const asked = (answers) => {
    const { listed = [], checks } = form.inspect(answers)
    return [...listed, ...checks].map(({ pointer }) => pointer)
  }
  expect(form.validate({}).answers).toEqual({})
  expect(asked({})).toEqual([])
  expect(asked({ home: { street: 'Gulan' } })).toEqual(['/home/district', '/home/district'])
})
