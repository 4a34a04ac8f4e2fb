import { expect, it } from 'vitest'
import { compileForm } from '../compile-form.ts'
import { bundleForm } from './bundle.ts'
import { readSource } from './read-source.ts'

function bundled(form, parts) {
  const read = (value) => readSource(JSON.stringify(value))
  return bundleForm('form.json', read(form), (path) => (path in parts ? read(parts[path]) : 'missing'))
}

const errors = ({ value }, answers) =>
  compileForm(value)
    .validate(answers)
    .errors.map(({ pointer, code }) => `${pointer} ${code}`)

it('leaves a form with no parts as it is', () => {
  const form = { $id: 'https://example.org/a', properties: { a: { $ref: 'b.json' } }, $defs: { b: { $id: 'b.json' } } }
  expect(bundled(form, { 'b.json': { type: 'number' } }).value).toEqual(form)
})

it('copies only what is used, under its own name', () => {
  const form = { properties: { a: { $ref: 'lists.json#/$defs/city' }, $ref: { default: { $ref: 'lists.json' } } } }
  expect(bundled(form, { 'lists.json': { $defs: { city: { enum: ['Koya'] }, unused: {} } } }).value).toEqual({
    properties: { ...form.properties, a: { $ref: '#/$defs/city' } },
    $defs: { city: { enum: ['Koya'] } },
  })
})

it('resolves a part’s references from the part: its definitions, anchors, $id and neighbours', () => {
  const form = { definitions: { code: { const: 'form' } }, properties: { home: { $ref: './parts/my%20address.json' } } }
  const address = {
    $id: 'https://example.org/parts/address.json',
    definitions: { code: { $anchor: 'code', const: 'part' } },
    properties: {
      a: { $ref: '#/definitions/code' },
      b: { $ref: '#code' },
      c: { $ref: 'https://example.org/parts/address.json#/definitions/code' },
      d: { $ref: 'code.json' },
      e: { $ref: 'https://example.org/parts/code.json' },
      f: { $ref: '../form.json#/definitions/code' },
    },
  }
  const bundle = bundled({ schema: form }, { 'parts/my address.json': address, 'parts/code.json': { const: 'near' } })
  expect(errors(bundle, { home: { a: 'part', b: 'part', c: 'part', d: 'near', e: 'near', f: 'form' } })).toEqual([])
  expect(errors(bundle, { home: { a: 'form', d: 'part', f: 'part' } })).toHaveLength(3)
})

it('never lets a part’s broken reference find the form’s definition', () => {
  const bundle = bundled({ $ref: 'a.json', $defs: { b: {} } }, { 'a.json': { items: { $ref: '#/$defs/b' } } })
  expect(() => compileForm(bundle.value)).toThrow()
  expect([...bundle.failures.keys()].map((pointer) => bundle.locate(pointer))).toMatchObject([
    { path: 'a.json', pointer: '/items/$ref' },
  ])
})

it('follows parts that refer to each other', () => {
  const parts = {
    'a.json': { properties: { b: { $ref: 'b.json' }, age: { type: 'integer' } } },
    'b.json': { properties: { a: { $ref: 'a.json' } } },
  }
  expect(errors(bundled({ $ref: 'a.json' }, parts), { b: { a: { age: 'x' } } })).toEqual(['/b/a/age type'])
})

it('carries a discriminator’s mapping along', () => {
  const form = {
    oneOf: [{ $ref: 'cat.json' }],
    discriminator: { propertyName: 'kind', mapping: { c: 'cat.json', d: 'Dog' } },
  }
  expect(bundled(form, { 'cat.json': {} }).value.discriminator.mapping).toEqual({ c: '#/$defs/cat', d: 'Dog' })
})
