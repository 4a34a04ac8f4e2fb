import { expect, test } from 'vitest'
import { asked, cleaned, group, onPage, text, verdict } from '../../test-support/forms.ts'

const person = group({ name: text, phone: text }, { required: ['name'] })
const listOf = (items, rest = {}) => ({ type: 'array', items, ...rest })

test('an optional group counts only once something is in it', () => {
  expect(verdict(group({ contact: person }), { contact: { name: '' } })).toEqual({ answers: {}, errors: [] })
  expect(verdict(group({ contact: person }), { contact: { phone: '1' } }).errors).toEqual(['/contact/name required'])
  expect(verdict(group({ contact: person }, { required: ['contact'] }), {}).errors).toEqual(['/contact/name required'])
})

test('a page fills in defaults, but they alone never make an optional group required', () => {
  const country = { ...text, default: 'IQ' }
  const schema = group({
    country,
    home: group({ country, street: text }, { required: ['street'] }),
    work: group({ country }),
  })
  expect(onPage(schema).answers).toEqual({ country: 'IQ', work: { country: 'IQ' } })
  expect(onPage(schema, { country: '', work: { country: '' } }).answers).toEqual({})
  expect(verdict(schema, {}).answers).toEqual({})
})

test('blank rows are dropped, and errors keep the row number that was typed', () => {
  expect(cleaned(listOf(person), [{}, { name: ' ' }])).toBeUndefined()
  expect(verdict(listOf(person), [{}, { name: 'A' }, { phone: '1' }]).errors).toEqual(['/2/name required'])
})

test('a list that needs rows says so once', () => {
  const schema = group({ people: listOf(person, { minItems: 1 }) }, { required: ['people'] })
  expect(verdict(schema, {}).errors).toEqual(['/people required'])
  expect(verdict(schema, { people: [] }).errors).toEqual(['/people minItems'])
  expect([...onPage(schema).issues.keys()]).toEqual(['/people/0/name'])
})

test('a required list with no minimum may be empty', () => {
  const schema = group({ people: listOf(person) }, { required: ['people'] })
  expect(verdict(schema, { people: [] })).toEqual({ answers: { people: [] }, errors: [] })
  expect(onPage(schema).answers).toEqual({ people: [] })
})

test('a tuple keeps its positions', () => {
  const pair = listOf([text, { type: 'integer' }], { additionalItems: false })
  expect(cleaned(pair, ['a', '٢'])).toEqual(['a', 2])
  expect(verdict(pair, ['a', 2, 'extra']).errors).toEqual(['/2 not'])
  expect(cleaned(pair, ['a', ''])).toEqual(['a'])
  expect(verdict(pair, ['', '2']).errors).toEqual(['/0 required'])
})

test('lists are judged as wholes too', () => {
  expect(cleaned(listOf(text, { uniqueItems: true }), ['a', ' a '])).toBe('!uniqueItems')
  expect(cleaned(listOf(text, { contains: { const: 'b' } }), ['a'])).toBe('!contains')
  expect(cleaned(listOf({ enum: ['a', 'b'] }, { maxItems: 1 }), ['a', 'b'])).toBe('!maxItems')
})

test('extra properties are kept only where the schema provides for them', () => {
  expect(cleaned(group({ a: text }, { additionalProperties: { type: 'integer' } }), { a: 'x', b: '٢' })).toEqual({
    a: 'x',
    b: 2,
  })
  expect(
    cleaned(group({}, { patternProperties: { '^x': text }, additionalProperties: false }), { x1: 'a', y: 'b' }),
  ).toEqual({ x1: 'a' })
  expect(verdict({ additionalProperties: text, propertyNames: { maxLength: 2 } }, { long: 'a' }).errors).toEqual([
    '/long propertyNames',
  ])
})

test('names are only names', () => {
  const schema = JSON.parse(
    '{"properties":{"a.b":{},"c/d":{},"constructor":{},"__proto__":{}},"required":["a.b","c/d","constructor","undeclared"]}',
  )
  expect(verdict(schema, {}).errors).toEqual([
    '/a.b required',
    '/c~1d required',
    '/constructor required',
    '/undeclared required',
  ])
  expect(JSON.stringify(verdict(schema, JSON.parse('{"__proto__":"x"}')).answers)).toBe('{"__proto__":"x"}')
})

test('a recursive group unfolds only as far as it is opened', () => {
  const schema = group({ name: text, parent: { $ref: '#' } })
  expect(asked(schema)).toEqual(['/name', '/parent'])
  expect(asked(schema, { parent: {} })).toEqual(['/name', '/parent', '/parent/name', '/parent/parent'])
  expect(verdict({ ...schema, required: ['parent'] }, {}).errors).toHaveLength(1)
  expect(onPage({ type: 'array', minItems: 2, items: { $ref: '#' } }).questions.size).toBeLessThan(50)
})

test('`ui:order` orders the questions', () => {
  expect(
    asked({ schema: group({ a: text, b: text, c: text }), uiSchema: { 'ui:order': ['c', 'gone', '*', 'a'] } }),
  ).toEqual(['/c', '/b', '/a'])
})

test('null is no way round a form’s required questions', () => {
  expect(verdict({ properties: { a: text }, required: ['a'] }, null).errors).toEqual(['/a required'])
})

test('where the type allows a group or text, text is accepted', () => {
  expect(cleaned({ ...person, type: ['object', 'string'] }, ' Lana ')).toBe('Lana')
})
