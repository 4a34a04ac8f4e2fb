import { expect, test } from 'vitest'
import { compileForm } from '../compile-form.ts'
import { cleaned, group, text, verdict } from '../test-support/forms.ts'
import { draftOf } from './drafts.ts'
import { readSchema } from './read-schema.ts'

const draft = (name) => ({ $schema: `https://json-schema.org/${name}/schema` })
const faults = (schema) => readSchema(schema).faults.map(({ code, pointer }) => `${code} ${pointer}`)

test.each([
  ['http://json-schema.org/draft-04/schema#', 4],
  ['https://json-schema.org/draft-06/schema', 6],
  ['https://json-schema.org/draft-07/schema#', 7],
  ['http://json-schema.org/draft/2019-09/schema#', 2019],
  ['https://json-schema.org/draft-2020-12/schema', 2020],
  ['http://json-schema.org/schema#', undefined],
])('%s is draft %s', (uri, expected) => expect(draftOf(uri)).toBe(expected))

test('each draft keeps its own meaning', () => {
  expect(verdict({ ...draft('draft-04'), type: 'number', minimum: 1, exclusiveMinimum: true }, 1).errors).toEqual([
    ' exclusiveMinimum',
  ])
  expect(verdict({ ...draft('draft-04'), type: 'number', minimum: 1, exclusiveMinimum: false }, 1).errors).toEqual([])
  const dependent = group({ a: text, b: text }, { dependentRequired: { a: ['b'] } })
  expect(verdict({ ...draft('draft-07'), ...dependent }, { a: 'x' }).errors).toEqual([])
  expect(verdict({ ...draft('draft/2020-12'), ...dependent }, { a: 'x' }).errors).toEqual(['/b dependentRequired'])
  const tuple = { type: 'array', prefixItems: [text], items: { type: 'number' } }
  expect(verdict({ ...draft('draft/2020-12'), ...tuple }, ['1', '2']).answers).toEqual(['1', 2])
  expect(verdict({ ...draft('draft/2019-09'), ...tuple }, ['1', '2']).answers).toEqual([1, 2])
})

test.each(['#/$defs/a%20b', '#age', 'https://forms.example/f.json#/$defs/a b', 'inner.json'])(
  'the $ref %s is found',
  ($ref) => {
    const $defs = { 'a b': { $anchor: 'age', type: 'integer' }, inner: { $id: 'inner.json', type: 'integer' } }
    expect(verdict(group({ n: { $ref } }, { $id: 'https://forms.example/f.json', $defs }), { n: '٥' }).answers).toEqual(
      { n: 5 },
    )
  },
)

test('what cannot be read is refused at its place', () => {
  expect(faults(group({ a: { $ref: 'https://forms.example/a.json' } }))).toEqual(['remote_ref /properties/a/$ref'])
  expect(faults(group({ a: { $ref: '#/nowhere' } }))).toEqual(['broken_ref /properties/a/$ref'])
  expect(faults(group({ a: { $ref: '#/properties/a' } }))).toEqual(['circular_ref /properties/a/$ref'])
  expect(faults({ allOf: [{ $ref: '#' }] })).toEqual(['circular_ref /allOf/0/$ref'])
  expect(faults(group({ a: { type: 'text' }, b: { pattern: '(' }, c: 5 }))).toHaveLength(3)
  expect(() => compileForm({ schema: group({ a: { minLength: '3' } }) })).toThrow('/schema/properties/a/minLength')
})

test('a schema past a limit is refused', () => {
  const nested = (depth) => (depth === 0 ? text : { items: nested(depth - 1) })
  const chain = (length, link) => ({
    $ref: '#/$defs/0',
    $defs: { ...Array.from({ length }, (_, index) => link({ $ref: `#/$defs/${index + 1}` })), [length]: text },
  })
  expect(faults(nested(63))).toEqual([])
  expect(faults(nested(64))[0]).toMatch(/^schema_too_deep \/items/)
  expect(faults({ title: 'x'.repeat(2 ** 21) })).toEqual(['schema_too_large '])
  expect(faults(chain(10_000, (next) => next))[0]).toMatch(/^schema_too_deep/)
  expect(faults(chain(40, (next) => group({ a: next, b: next })))[0]).toMatch(/^too_many_questions/)
})

test('answers past a limit are refused by name', () => {
  const form = compileForm({ type: 'array', items: text })
  expect(form.validate(Array(1000).fill('a')).valid).toBe(true)
  expect(form.validate(Array(1001).fill('a')).errors).toMatchObject([
    { code: 'limit', message: expect.stringContaining('1000') },
  ])
  expect(form.validate(['ک'.repeat(2 ** 19)]).errors[0].message).toContain('1 MB')
})

test('an unknown format, an empty enum and a pattern that needs no `u` flag all compile', () => {
  expect(cleaned({ ...text, format: 'ISO-3166-1' }, 'IQ')).toBe('IQ')
  expect(cleaned({ enum: [] }, 'a')).toBe('!enum')
  expect(cleaned({ ...text, pattern: '^\\d\\-\\_$' }, '1-_')).toBe('1-_')
})
