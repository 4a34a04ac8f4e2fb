import { expect, it } from 'vitest'
import { checkSchema, compileForm, SchemaError } from './index.ts'

// `String` throws for this value, which JSON can hold.
const ODD = { toString: 1, valueOf: 1 }
const date = (options: object) => ({ type: 'string', format: 'date', __metadata: { __timeliness: options } })
const formOf = (question: object) => ({ type: 'object', properties: { a: question } })
const crashes = (schema: object) => checkSchema(schema).filter(({ message }) => message.includes('TypeError'))

it.each([
  ['a const', { const: ODD }, ODD],
  ['a list in an enum', { enum: [[ODD], 1] }, [ODD]],
  ['a multiple choice', { type: 'array', items: { enum: [ODD, 'b'] } }, [ODD]],
  ['a shape', { oneOf: [{ const: ODD }, { type: 'object', required: ['b'], properties: { b: {} } }] }, ODD],
  ['a condition of a date', date({ if: ODD }), '2027-03-01'],
  ['the type of a date', date({ type: ODD }), '2027-03-01'],
])('takes an object with its own toString as %s', (_, question, answer) => {
  expect(compileForm(formOf(question)).validate({ a: answer })).toEqual({
    valid: true,
    answers: { a: answer },
    errors: [],
  })
  expect(crashes(formOf(question))).toEqual([])
})

it.each([{ pattern: ODD }, { format: ODD }, { $ref: ODD }, { __metadata: { __timeZone: ODD } }])(
  'says what is wrong with %j',
  (schema) => {
    expect(() => compileForm(schema)).toThrow(SchemaError)
    expect(crashes(schema)).toEqual([])
  },
)

it.each([
  { type: 'string', __metadata: { __isUpload: true, __upload: { maxBytes: ODD } } },
  date({ after: { field: 'a', offset: ODD }, before: { field: 'a' }, after_message: { en: ODD } }),
])('checks the directives of %j', (question) => {
  expect(crashes(formOf(question))).toEqual([])
})

it('refuses it as the id of an upload', () => {
  const form = compileForm(formOf({ type: 'string', __metadata: { __isUpload: true } }))
  expect(form.inspect({ a: ODD }).errors).toMatchObject([{ pointer: '/a', code: 'type' }])
})
