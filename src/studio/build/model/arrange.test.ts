import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { stringify } from 'yaml'
import { building, directed, NUMBER, object, TEXT, when, YES_NO } from '../../test-support/build.ts'
import { addItem, moveItem, placeBeside } from './arrange.ts'
import { TEMPLATES } from './kinds.ts'
import { placeIn, placeOf } from './places.ts'
import { addStep, moveStep, removeStep } from './steps.ts'

const nudge = (form, id, direction) =>
  form.try(moveItem(form.outline, form.item(id), placeBeside(form.outline, form.item(id), direction)))
const steps = (form) => form.outline.steps.map(({ children }) => children.map(({ name }) => name).join(' '))

describe.each([
  ['JSON', (form) => JSON.stringify(form, null, 2)],
  ['YAML', (form) => stringify(form, { aliasDuplicateObjects: false })],
])('in %s', (_syntax, written) => {
  test('each kind of question is added as that kind, and passes check', () => {
    const form = building(written({ type: 'object' }))
    for (const kind of Object.keys(TEMPLATES))
      form.do(addItem(form.outline, kind, placeIn(form.outline, form.outline.root)))
    for (const { id } of form.outline.root.children.filter(({ body }) => body))
      form.do(addItem(form.outline, 'text', placeIn(form.outline, form.item(id))))
    expect(form.outline.root.children.map(({ kind }) => kind)).toEqual(Object.keys(TEMPLATES))
    expect(form.order()).toMatch(/(\/list\d+) \1\/text\d+ (\/group\d+) \2\/text\d+/)
    expect(form.findings().filter(({ severity }) => severity === 'error')).toEqual([])
  })

  test('a question moves with its follow-ups, and those only among themselves', () => {
    const allOf = ['x', 'y'].map((name) => when('a', { const: true }, { properties: { [name]: TEXT } }))
    const form = building(written(object({ a: YES_NO, b: TEXT }, { allOf })))
    nudge(form, '/a', 1)
    nudge(form, '/y', -1)
    expect([nudge(form, '/y', -1), nudge(form, '/x', 1), form.order()]).toEqual(['follows', 'follows', '/b /a /y /x'])
  })

  test('steps are added, filled, reordered and removed, and no question is lost', () => {
    const form = building(written(object({ a: TEXT, b: TEXT })))
    form.do(addStep(form.outline))
    nudge(form, '/b', 1)
    const added = addItem(form.outline, 'date', placeOf(form.outline, form.item('/b')))
    const date = added.id.slice(1)
    form.do(added)
    expect(steps(form)).toEqual(['a', `${date} b`])
    form.do(moveStep(form.outline, form.outline.steps[0], 2))
    expect(steps(form)).toEqual([`${date} b`, 'a'])
    form.do(removeStep(form.outline, form.outline.steps[0]))
    expect([steps(form), form.findings()]).toEqual([[`${date} b a`], []])
  })
})

test('a question that no step lists stays on its step when another is added', () => {
  const form = building(directed(object({ a: TEXT, b: TEXT }), { __steps: [{ fields: ['a'] }] }))
  form.do(addStep(form.outline))
  expect(steps(form)).toEqual(['a b', ''])
})

test('moves in ui:order where there is one', () => {
  const form = building({ schema: object({ a: TEXT, b: TEXT, c: TEXT }), uiSchema: { 'ui:order': ['*', 'a'] } })
  nudge(form, '/c', 1)
  expect(form.order()).toBe('/b /a /c')
})

test('moves into a group only what nothing is tied to', () => {
  const form = building(
    object({ a: TEXT, n: NUMBER, twice: directed(NUMBER, { __compute: 'n * 2' }), g: object({}) }, { required: ['a'] }),
  )
  const moveIn = (id) => form.try(moveItem(form.outline, form.item(id), { parent: form.item('/g') }))
  expect(['/a', '/n', '/twice'].map(moveIn)).toEqual([undefined, 'tied', 'tied'])
  expect([form.document.required, form.document.properties.g]).toEqual([
    undefined,
    object({ a: TEXT }, { required: ['a'] }),
  ])
})

test('a new question takes no name that drafts may still hold', () => {
  const random = vi.spyOn(Math, 'random').mockReturnValueOnce(0).mockReturnValueOnce(0.5)
  onTestFinished(() => random.mockRestore())
  const { outline } = building(object({ a: directed(TEXT, { __renamedFrom: ['text1000'] }) }))
  const add = () => addItem(outline, 'text', { parent: outline.root }).id
  // The second time, the first has been removed again.
  expect([add(), add()]).toEqual(['/text1001', '/text5500'])
})
