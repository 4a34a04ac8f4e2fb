import { expect, test } from 'vitest'
import { checkSchema } from '../lint/lint-schema.ts'
import { group, text, verdict } from '../test-support/forms.ts'

const list = {
  $id: 'list',
  type: 'array',
  items: { $dynamicRef: '#item' },
  $defs: { item: { $dynamicAnchor: 'item' } },
}
const listOf = (id, item) => ({ $id: id, $ref: 'list', $defs: { item: { $dynamicAnchor: 'item', ...item } } })
const warnings = (schema) => checkSchema(schema).filter(({ pointer }) => pointer.endsWith('Ref'))

test('$dynamicRef leads to the outermost anchor on the way to it', () => {
  const schema = group(
    { ages: listOf('ages', { type: 'integer' }) },
    { $defs: { list, unused: listOf('names', text) } },
  )
  expect(verdict(schema, { ages: ['7'] })).toEqual({ answers: { ages: [7] }, errors: [] })
  expect(verdict(schema, { ages: ['seven'] }).errors).toEqual(['/ages/0 type'])
  expect(warnings(schema)).toEqual([])
})

test('one whose own target is a plain anchor is a $ref', () => {
  const plain = { ...list, $defs: { item: { $anchor: 'item', ...text } } }
  const schema = group({ ages: listOf('ages', { type: 'integer' }) }, { $defs: { plain } })
  expect(verdict(schema, { ages: ['seven'] }).errors).toEqual([])
})

test('$recursiveRef leads to the schema that extends it', () => {
  const person = group({ name: text, child: { $recursiveRef: '#' } }, { $id: 'person', $recursiveAnchor: true })
  const schema = { $recursiveAnchor: true, $ref: 'person', properties: { age: { type: 'integer' } }, $defs: { person } }
  expect(verdict(schema, { child: { age: 'x' } }).errors).toEqual(['/child/age type'])
})

test('one that means two things refuses neither, and is warned of', () => {
  const schema = group({ ages: listOf('ages', { type: 'integer' }), names: listOf('names', text) }, { $defs: { list } })
  expect(verdict(schema, { ages: [7], names: ['Aram'] }).errors).toEqual([])
  expect(warnings(schema)).toMatchObject([{ severity: 'warning', pointer: '/$defs/list/items/$dynamicRef' }])
})
