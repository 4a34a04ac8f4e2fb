import { expect, test } from 'vitest'
import { compileForm } from '../../../core/index.ts'
import { building, directed, NUMBER, object, TEXT, when } from '../../test-support/build.ts'
import { dependentsOf, removeItem } from './dependents.ts'
import { renameItem } from './rename.ts'

const DATE = { type: 'string', format: 'date' }
const rename = (form, id, name) => form.try(renameItem(form.outline, form.item(id), name))

/** A form that names `list`, `price` and `day` in every way there is. */
const formWith = (list, price, day, earlier = {}) => {
  const own = (node, id) => (earlier[id] ? directed(node, { __renamedFrom: [earlier[id]] }) : node)
  const row = object(
    {
      note: TEXT,
      [price]: own(NUMBER, 'price'),
      tax: directed(NUMBER, { __compute: `${price} * answer("./${price}")` }),
    },
    { required: [price], dependentRequired: { tax: [price], [price]: ['tax'] } },
  )
  const schema = object(
    {
      [day]: own(DATE, 'day'),
      [list]: own({ type: 'array', items: row }, 'list'),
      back: directed(DATE, { __timeliness: { after: { field: `./${day}` }, if: `/${day}` } }),
      pick: directed(NUMBER, { __enumFrom: [`${list}[].${price}`] }),
      total: directed(NUMBER, {
        __compute: `sum(${list} . ${price}) + count(${list}, 'price')`,
        __rules: [{ must: `self > 0 || age(${day}) > 1`, at: day, message: 'No' }],
      }),
      copy: { $ref: `#/properties/${list}/items/properties/note` },
    },
    { ...when(list, { contains: { required: [price] } }, { properties: { why: TEXT } }), required: [day] },
  )
  return {
    schema: directed(schema, { __steps: [{ fields: [day] }, { fields: [list] }] }),
    uiSchema: { 'ui:order': [day, '*'], [list]: { items: { [price]: { 'ui:help': 'Net' } } } },
  }
}

test('renaming follows every selector, expression, condition and step, and keeps old answers', () => {
  const form = building(formWith('items', 'price', 'day'))
  expect([
    rename(form, '/items/price', 'نرخ'),
    rename(form, '/items', 'goods'),
    rename(form, '/day', 'leaves'),
  ]).toEqual([undefined, undefined, undefined])
  expect(form.document).toEqual(formWith('goods', 'نرخ', 'leaves', { list: 'items', price: 'price', day: 'day' }))
  expect(compileForm(form.document).withCurrentNames({ items: [{ price: 2 }] })).toEqual({ goods: [{ نرخ: 2 }] })
})

test('leaves a namesake in another group, but follows a shared definition to each use', () => {
  const address = { $ref: '#/$defs/address' }
  const pick = directed(TEXT, { __enumFrom: ['city', 'home.city', 'work.city'] })
  const form = building(
    object({ city: TEXT, home: address, work: address, pick }, { $defs: { address: object({ city: TEXT }) } }),
  )
  rename(form, '/home/city', 'town')
  expect(form.document.properties.pick.__metadata.__enumFrom).toEqual(['city', 'home.town', 'work.town'])
  expect(form.findings()).toEqual([])
})

test('going back to an earlier name takes it off the list', () => {
  const form = building(object({ a: TEXT }))
  rename(form, '/a', 'b')
  rename(form, '/b', 'a')
  expect([form.document.properties.a.__metadata.__renamedFrom, form.findings()]).toEqual([['b'], []])
})

test.each([
  ['/g/x', 'two words', 'badName'],
  ['/g/x', '1st', 'badName'],
  ['/g/x', 'self', 'badName'],
  ['/g/x', 'sum', 'takenName'],
  ['/g/x', 'old', 'takenName'],
  // The sum would read `x` in place of `rate`, in either case.
  ['/g/x', 'rate', 'takenName'],
  ['/rate', 'x', 'takenName'],
])('refuses to call %s "%s"', (id, name, reason) => {
  const sum = directed(NUMBER, { __compute: 'rate * 2', __renamedFrom: ['old'] })
  expect(rename(building(object({ rate: NUMBER, g: object({ x: NUMBER, sum }) })), id, name)).toBe(reason)
})

test('removing says what depends on a question, and takes it out of sentences, steps and the uiSchema', () => {
  const both = { if: { allOf: [{ required: ['a'] }, { required: ['z'] }] }, then: { properties: { c: TEXT } } }
  const allOf = [
    when('a', { const: 1 }, { properties: { b: TEXT } }),
    both,
    when('a', { multipleOf: 2 }, { properties: { d: TEXT } }),
  ]
  const schema = object(
    { a: NUMBER, z: NUMBER, twice: directed(NUMBER, { __compute: 'a * 2' }) },
    { required: ['a'], allOf },
  )
  const form = building({
    schema: directed(schema, { __steps: [{ fields: ['a', 'z'] }] }),
    uiSchema: { a: { 'ui:help': 'x' } },
  })
  const dependents = (id) =>
    dependentsOf(form.outline, form.item(id)).map(({ by, item, pointer }) => `${by} ${item?.id ?? pointer}`)
  expect(dependents('/a')).toEqual([
    'condition /b',
    'condition /c',
    'reference /twice',
    'rule /schema/allOf/2/if/required/0',
  ])
  expect(dependents('/twice')).toEqual([])

  form.do(removeItem(form.outline, form.item('/a')))
  expect(form.document.uiSchema).toEqual({})
  expect(form.document.schema.allOf).toEqual([{ ...both, if: { required: ['z'] } }, allOf[2]])
  expect(form.findings().map(({ code }) => code)).toEqual(['expression_name', 'dead_condition'])

  form.do(removeItem(form.outline, form.item('/c')))
  expect(form.document.schema.allOf).toEqual([allOf[2]])
})
