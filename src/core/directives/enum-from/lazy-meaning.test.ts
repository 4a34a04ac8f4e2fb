import { expect, test } from 'vitest'
import { group, offered, onPage, text, verdict } from '../../test-support/forms.ts'

const from = (...selectors) => ({ ...text, __metadata: { __enumFrom: selectors } })
const children = { type: 'array', items: group({ name: text }) }
const typed = { applicant: { name: 'Aram' }, children: [{ name: ' Lana ' }, {}, { name: 'Aram' }, { name: 'Dara' }] }

test.each([
  [
    ['applicant.name', 'children.name'],
    ['Aram', 'Lana', 'Dara'],
  ],
  [['children[].name'], ['Lana', 'Aram', 'Dara']],
  [['/children/3/name'], ['Dara']],
  [['./applicant.name'], ['Aram']],
  [['nobody', '', '../applicant.name'], []],
])('%j offers %j', (selectors, choices) => {
  expect(
    offered(group({ applicant: group({ name: text }), children, pick: from(...selectors) }), typed, '/pick'),
  ).toEqual(choices)
})

test('in a row, `./` is that row and `../` the object around the list', () => {
  const schema = group({
    head: text,
    rows: { type: 'array', items: group({ own: text, pick: from('./own', '../head') }) },
  })
  expect(offered(schema, { head: 'H', rows: [{ own: 'a' }, { own: 'b' }] }, '/rows/1/pick')).toEqual(['b', 'H'])
})

test('an answer outside the choices is `enum`, also in a multiple choice', () => {
  const schema = group({
    children,
    one: from('children.name'),
    onList: { ...from('children.name'), type: 'array', items: text },
    onItems: { type: 'array', items: from('children.name') },
  })
  expect(verdict(schema, { ...typed, one: 'Lana ', onList: ['Dara'], onItems: ['Aram', 'Lana'] }).errors).toEqual([])
  expect(verdict(schema, { ...typed, one: 'X', onList: ['X'], onItems: ['Aram', 'X'] }).errors).toEqual([
    '/one enum',
    '/onList enum',
    '/onItems enum',
  ])
})

test('a source lends its labels, and a circle of sources comes to an end', () => {
  const city = { enum: ['erb'], __metadata: { __enumLabels: { erb: { en: 'Erbil' } } } }
  const page = onPage(group({ city, a: from('city', 'b'), b: from('a') }), { city: 'erb', a: 'erb', b: 'erb' })
  expect(page.links.get('/a').choices).toEqual([{ value: 'erb', labels: { en: 'Erbil' }, source: '/city' }])
})
