import { describe, expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { asked, cleaned, group, offered, onPage, openPage, text, verdict } from '../../test-support/forms.ts'
import { withStored, withTyped } from '../edit.ts'
import { withShape } from './shapes.ts'

test('constants are labelled choices', () => {
  const schema = {
    oneOf: [
      { const: 'f', title: 'Female' },
      { const: 'm', __metadata: { __labels: { en: 'Male' } } },
    ],
  }
  expect(onPage(schema).root.spec.choices).toEqual([
    { value: 'f', labels: { und: 'Female' } },
    { value: 'm', labels: { en: 'Male' } },
  ])
  expect(cleaned(schema, 'x')).toBe('!enum')
})

test('a value that may be null is one question, which a page sends as null where it has to send something', () => {
  const schema = group({ n: { anyOf: [{ type: 'null' }, { type: 'integer' }] } }, { required: ['n'] })
  expect(onPage(schema).questions.get('/n')).toMatchObject({ kind: 'number', shapes: [] })
  expect(onPage(schema, { n: '' }).answers).toEqual({ n: null })
  expect(verdict(schema, { n: '٥' }).answers).toEqual({ n: 5 })
})

test('text with a special value beside it is one box, with the text’s own error', () => {
  const schema = { oneOf: [{ ...text, pattern: '^[0-9]{5}$' }, { const: 'UNKNOWN' }] }
  expect([cleaned(schema, '١٢٣٤٥'), cleaned(schema, 'UNKNOWN'), cleaned(schema, '12')]).toEqual([
    '12345',
    'UNKNOWN',
    '!pattern',
  ])
  expect(cleaned({ anyOf: [{ type: 'integer' }, { const: 'none' }] }, '12')).toBe(12)
})

describe('branches that one answer tells apart', () => {
  const branch = (k, name, rest = {}) => ({
    properties: { k: { const: k }, [name]: text },
    required: ['k', name],
    ...rest,
  })

  test('are a follow-up, with errors from the branch in force only', () => {
    const schema = group(
      { k: { enum: ['a', 'b'] } },
      { dependencies: { k: { oneOf: [branch('a', 'x'), branch('b', 'y')] } } },
    )
    expect(asked(schema)).toEqual(['/k'])
    expect(verdict(schema, { k: 'a', y: 'old' })).toEqual({ answers: { k: 'a' }, errors: ['/x required'] })
    expect(offered(schema, { k: 'a' }, '/k')).toEqual(['a', 'b'])
  })

  test('get their deciding question even where only they declare it', () => {
    const schema = {
      type: 'object',
      oneOf: [branch('a', 'x', { title: 'Person' }), branch('b', 'y', { title: 'Firm' })],
    }
    expect(verdict(schema, {}).errors).toEqual(['/k required'])
    expect(
      onPage(schema, { k: 'b' })
        .questions.get('/k')
        .spec.choices.map(({ labels }) => labels.und),
    ).toEqual(['Person', 'Firm'])
  })

  test('may be told apart by a range', () => {
    const schema = group(
      { age: { type: 'integer' } },
      {
        oneOf: [
          { properties: { age: { maximum: 17 }, school: text } },
          { properties: { age: { minimum: 18 }, job: text } },
        ],
      },
    )
    expect(asked(schema, { age: '40' })).toEqual(['/age', '/job'])
  })
})

describe('branches that only require', () => {
  const node = (keyword) =>
    group({ phone: text, email: text }, { [keyword]: [{ required: ['phone'] }, { required: ['email'] }] })

  test('are a rule, said once, on the first question that it names', () => {
    expect(compileForm(node('anyOf')).validate({}).errors).toEqual([
      { pointer: '/phone', code: 'anyOf', message: 'Give at least one of these: “Phone”, “Email”' },
    ])
    expect(verdict(node('anyOf'), { phone: '1', email: '2' }).errors).toEqual([])
    expect(verdict(node('oneOf'), { phone: '1', email: '2' }).errors).toEqual(['/email oneOf'])
  })

  test('ask for the rest of a branch that was begun', () => {
    const schema = group({ a: text, b: text, c: text }, { anyOf: [{ required: ['c'] }, { required: ['a', 'b'] }] })
    expect(verdict(schema, { a: '1' }).errors).toEqual(['/b required'])
  })
})

describe('a real choice between shapes', () => {
  const passport = group(
    { no: { ...text, pattern: '^A' }, country: { ...text, default: 'IQ' } },
    { title: 'Passport', required: ['no'] },
  )
  const card = group({ no: { ...text, pattern: '^[0-9]+$' } }, { title: 'ID card', required: ['no'] })
  const schema = group({ id: { oneOf: [passport, card] } }, { required: ['id'] })
  const pick = (typed, index) => {
    const page = onPage(schema, typed)
    const question = page.questions.get('/id')
    return withStored(page, question, withShape(question, question.shapes[0].union, index))
  }
  const type = (typed, answer) => {
    const page = onPage(schema, typed)
    return withTyped(page, page.questions.get('/id/no'), answer)
  }

  test('starts with none picked', () => {
    expect(asked(schema)).toEqual(['/id'])
    expect(verdict(schema, {}).errors).toEqual(['/id required'])
  })

  test('stays as picked, though the answer would suit another', () => {
    expect([...onPage(schema, type(pick({}, 0), '1')).issues.values()]).toMatchObject([
      { pointer: '/id/no', code: 'pattern' },
    ])
  })

  test('keeps what was typed for each shape, and sends only the picked one’s', () => {
    const both = type(pick(type(pick({}, 0), 'A1'), 1), '22')
    expect(onPage(schema, both).answers).toEqual({ id: { no: '22' } })
    expect(onPage(schema, JSON.parse(JSON.stringify(pick(both, 0)))).answers).toEqual({
      id: { no: 'A1', country: 'IQ' },
    })
  })

  test('is recognised in clean answers', () => {
    expect(verdict(schema, { id: { no: '٢٢' } })).toEqual({ answers: { id: { no: '22' } }, errors: [] })
    expect(verdict(schema, { id: { no: 'B', country: 'IQ' } }).errors).toEqual(['/id/no pattern'])
  })

  test('may be between text, a list and a group', () => {
    const mixed = { oneOf: [text, { type: 'array', items: { type: 'number' } }, group({ a: text })] }
    expect([cleaned(mixed, ' x'), cleaned(mixed, ['١']), cleaned(mixed, { a: 'b' }), cleaned(mixed, 5)]).toEqual([
      'x',
      [1],
      { a: 'b' },
      '!type',
    ])
  })
})

describe('a branch for every other answer', () => {
  const other = { properties: { area: { enum: ['Other'] } } }
  const named = { properties: { ...other.properties, name: text } }

  test.each([
    { not: other },
    { not: { ...other, required: ['area'] } },
    { properties: { area: { not: { const: 'Other' } } } },
    { properties: { area: { not: { type: 'string', enum: ['Other'] } } } },
  ])('needs no chooser and wipes nothing: %j', (rest) => {
    const schema = {
      properties: { area: { enum: ['Koya', 'Other'] } },
      dependencies: { area: { oneOf: [named, rest] } },
    }
    const page = openPage(schema).type('/area', 'Other').type('/name', 'Taq Taq')
    expect(page.root.shapes).toEqual([])
    expect(page.type('/area', 'Koya').send()).toEqual({ answers: { area: 'Koya' }, errors: [] })
  })

  test('a choice that a picked shape refuses is an error, and stays', () => {
    const branches = [
      { ...named, title: 'Elsewhere' },
      { title: 'Listed', properties: { code: text }, required: ['code'] },
    ]
    const schema = { properties: { area: { enum: ['Koya', 'Other'] } }, dependencies: { area: { oneOf: branches } } }
    const page = openPage(schema).type('/area', 'Other').pick('', 0).type('/area', 'Koya')
    expect(page.answers).toEqual({ area: 'Koya' })
    expect(page.errors).toEqual(['/area enum'])
  })

  test.each([{ enum: ['IQ', 'TR'] }, { type: 'string', enum: ['IQ', 'TR'] }])(
    'leaves the country as the question: %j',
    (not) => {
      const branch = (country, rest) => ({ properties: { country, ...rest } })
      const schema = {
        type: 'object',
        oneOf: [
          branch({ enum: ['IQ'] }, { state: { enum: ['Erbil', 'Duhok'] } }),
          branch({ enum: ['TR'] }, { state: { enum: ['Van'] } }),
          branch({ not }, { province: text }),
        ],
      }
      expect(openPage(schema).root.shapes).toEqual([])
      expect(asked(schema)).toEqual(['/country'])
      expect(offered(schema, { country: 'TR' }, '/state')).toEqual(['Van'])
      expect(verdict(schema, { country: 'DE', state: 'Van', province: 'Bonn' })).toEqual({
        answers: { country: 'DE', province: 'Bonn' },
        errors: [],
      })
    },
  )
})

describe('OpenAPI’s discriminator', () => {
  const pet = (name, kind = text) => group({ kind, [name]: text }, { required: ['kind'] })
  const pets = (discriminator, kind?) => ({
    oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }],
    discriminator: { propertyName: 'kind', ...discriminator },
    components: { schemas: { Cat: pet('lives', kind), Dog: pet('breed', kind) } },
  })

  test.each([
    [pets({}), ['Cat', 'Dog']],
    [pets({ mapping: { cat: '#/components/schemas/Cat', dog: 'Dog', puppy: 'Dog' } }), ['cat', 'dog', 'puppy']],
    [pets({}, { enum: ['Cat', 'Dog'] }), ['Cat', 'Dog']],
  ])('is the choice: %#', (schema, values) => {
    expect(openPage(schema).root.shapes).toEqual([])
    expect(offered(schema, {}, '/kind')).toEqual(values)
    const page = openPage(schema).type('/kind', values[1]).type('/breed', 'Pshdar')
    expect(page.send()).toEqual({ answers: { kind: values[1], breed: 'Pshdar' }, errors: [] })
    expect(verdict(schema, { kind: 'Fish' }).errors).toEqual(['/kind enum'])
  })
})
