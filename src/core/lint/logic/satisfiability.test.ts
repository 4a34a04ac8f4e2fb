import { Ajv } from 'ajv'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { form, list, report, text } from '../test-support/forms.ts'

const needs = (a: unknown, more = {}) => form({ a }, { required: ['a'], ...more })
const A = '/properties/a'
const SELF = { $ref: '#' }

itFinds([
  [
    'a required answer with no choices',
    needs({ enum: [] }),
    `warning empty_enum ${A}/enum`,
    'Nobody can send this form',
  ],
  ['an optional one', form({ a: { enum: [] } }), `warning empty_enum ${A}/enum`, 'This part can never be answered'],
  [
    'a minimum over its maximum',
    needs({ type: 'number', minimum: 5, maximum: 1 }),
    `error unsatisfiable ${A}/minimum`,
    '"minimum" is 5 and "maximum" is 1',
  ],
  [
    'the same where it is optional',
    form({ a: text(undefined, { minLength: 5, maxLength: 1 }) }),
    `warning unsatisfiable ${A}/minLength`,
    'Swap',
  ],
  [
    'no whole number in between',
    needs({ type: 'integer', exclusiveMinimum: 1, exclusiveMaximum: 2 }),
    `error unsatisfiable ${A}/exclusiveMinimum`,
    'no integer',
  ],
  [
    'limits that clash through allOf',
    needs({ type: 'array', minItems: 3 }, { allOf: [{ properties: { a: { maxItems: 2 } } }] }),
    `error unsatisfiable ${A}/minItems`,
    '"maxItems" is 2',
  ],
  [
    'two types at once',
    needs({ type: 'string', allOf: [{ type: 'number' }] }),
    `error unsatisfiable ${A}/type`,
    '"string" and "number"',
  ],
  [
    'choices of the wrong type',
    needs({ type: 'string', enum: [1, 2] }),
    `error unsatisfiable ${A}/enum`,
    'has the type "string"',
  ],
  [
    'a required name that is forbidden',
    form({ b: text() }, { required: ['b', 'a'], additionalProperties: false, allOf: [form({ a: text() })] }),
    'error unsatisfiable /required/1',
    '"additionalProperties": false',
  ],
  ['a required name whose schema is false', needs(false), `error unsatisfiable ${A}`, 'allows no answer'],
  ['a "not" against "required"', needs(text(), { not: { required: ['a'] } }), 'error unsatisfiable /not', 'forbids'],
  ['endless required recursion', needs(SELF), 'error unsatisfiable /required', '"a" is required inside itself'],
  ['endless rows', { type: 'array', minItems: 1, items: SELF }, 'error unsatisfiable /minItems', 'without end'],
  [
    'too few choices for the list',
    needs(list({ enum: ['x'] }, { minItems: 2, uniqueItems: true })),
    `error unsatisfiable ${A}/minItems`,
    'only 1',
  ],
  ['a oneOf of twins', needs({ oneOf: [text(), text()] }), `error unsatisfiable ${A}/oneOf`, 'the same'],
  [
    'a dead branch',
    needs({ anyOf: [text(), { type: 'number', minimum: 2, maximum: 1 }] }),
    `warning unsatisfiable ${A}/anyOf/1/minimum`,
    'This part',
  ],
])

itPasses([
  ['optional recursion', form({ a: SELF })],
  ['recursion through a list that may be empty', needs(list(SELF))],
  ['recursion that a branch ends', needs({ anyOf: [SELF, { type: 'null' }] })],
  ['a property forbidden on purpose', form({ a: false, b: { not: {} } })],
  ['limits for a type that need not be used', needs({ type: ['string', 'number'], minimum: 5, maximum: 1 })],
])

it('never calls a schema unsatisfiable that Ajv finds an answer for', () => {
  const count = fc.integer({ min: 0, max: 2 })
  const { node } = fc.letrec((tie) => {
    const inner = fc.oneof({ maxDepth: 2 }, fc.boolean(), tie('node'))
    const keywords = {
      enum: fc.subarray<unknown>([0, 1, 'x', null], { minLength: 1 }),
      minimum: count,
      exclusiveMaximum: count,
      minItems: count,
      maxItems: count,
      required: fc.constant(['a']),
      properties: fc.record({ a: inner }),
      additionalProperties: fc.constant(false),
      items: inner,
      anyOf: fc.tuple(inner, inner),
      allOf: fc.tuple(inner),
    }
    const type = fc.constantFrom('integer', 'object', 'array', ['integer', 'string'])
    return { node: fc.record({ type, ...keywords }, { requiredKeys: ['type'] }) }
  })
  const simple = [0, 1, 2, -1, 'x', null, {}, []]
  const answers = [...simple, ...simple.flatMap((value) => [{ a: value }, [value], [value, value]])]
  const ajv = new Ajv({ strict: false })
  let refuted = 0
  fc.assert(
    fc.property(node, (schema) => {
      if (!report(schema).some((line) => line.startsWith('error unsatisfiable'))) return
      refuted++
      expect(answers.filter((answer) => ajv.validate(schema, answer))).toEqual([])
    }),
    { seed: 7, numRuns: 300 },
  )
  expect(refuted).toBeGreaterThan(30)
})

const WHEN = { if: { required: ['b'] } }

itFinds([
  [
    'a branch that leaves a required answer no value',
    form({ a: { enum: [1] }, b: text() }, { required: ['a'], ...WHEN, then: form({ a: { enum: [2] } }) }),
    'warning unsatisfiable /then',
    'cannot send',
  ],
  [
    'a follow-up that the object around it forbids',
    form({ b: text() }, { additionalProperties: false, dependencies: { b: needs(text()) } }),
    'warning unsatisfiable /dependencies/b',
    '"additionalProperties": false',
  ],
  [
    'two nested branches that disagree',
    form({ b: text() }, { ...WHEN, else: needs(text(), { ...WHEN, else: form({ a: { type: 'number' } }) }) }),
    'warning unsatisfiable /else/else',
    'at once',
  ],
])

itPasses([['a branch that turns people away on purpose', form({ b: text() }, { ...WHEN, then: false })]])
