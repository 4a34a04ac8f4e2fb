import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { exampleForms, realSchemas } from '../../../core/test-support/real-schemas.ts'
import { set } from '../../../authoring/edits/edit.ts'
import { building, directed, NUMBER, object, TEXT, when, YES_NO } from '../../test-support/build.ts'
import { wordingEdits } from '../../../authoring/texts/write-text.ts'
import { askingOf } from './branch.ts'
import { leftoversOf } from './leftovers.ts'
import { idAt, itemForAnswer, outlineOf } from './outline.ts'
import { renameItem } from './rename.ts'
import { directiveOf, isShared, labelsOf } from './settings.ts'

test('lists questions as the page asks them: follow-ups after their trigger, then by step', () => {
  const form = object({ a: YES_NO, b: TEXT, c: TEXT }, when('a', { const: true }, { properties: { why: TEXT } }))
  expect(building(form).order()).toBe('/a /why /b /c')
  const { outline } = building(directed(form, { __steps: [{ fields: ['c', 'gone'] }, { fields: ['b'] }] }))
  expect(outline.steps.map(({ children }) => children.map(({ name }) => name))).toEqual([['c'], ['b', 'a', 'why']])
  expect(building({ schema: form, uiSchema: { 'ui:order': ['c', '*'] } }).order()).toBe('/c /a /why /b')
})

test('finds the question of an answer in any row, and of a place in the file', () => {
  const { outline } = building(object({ kids: { type: 'array', items: object({ age: NUMBER }) } }))
  expect(itemForAnswer(outline, '/kids/3/age').id).toBe('/kids/age')
  expect(idAt(outline, '/properties/kids/items/properties/age/__metadata/__labels')).toBe('/kids/age')
})

test('ends at a recursion, and knows a shared definition', () => {
  const person = object({ name: TEXT, parent: { $ref: '#/$defs/person' } })
  const form = building(object({ me: { $ref: '#/$defs/person' }, job: TEXT }, { $defs: { person } }))
  expect(form.order()).toBe('/me /me/name /me/parent /job')
  expect(['/me', '/job'].map((id) => isShared(form.outline, form.item(id)))).toEqual([true, false])
})

test('names what it has no controls for', () => {
  const form = building(
    object({ either: { type: ['string', 'number'] }, even: { ...NUMBER, minimum: 0, multipleOf: 2 } }),
  )
  expect(form.item('/either').kind).toBe('other')
  expect(leftoversOf(form.outline, form.item('/even'))).toEqual([
    { keyword: 'multipleOf', pointer: '/properties/even/multipleOf' },
  ])
})

test.each([[null], [[]], [{ $ref: '#' }]])('has no outline for %j', (document) => {
  expect(outlineOf(document)).toBeUndefined()
})

test('refuses an edit that a YAML anchor would carry to another question', () => {
  const text = 'properties:\n  a: &same\n    type: string\n  b: *same\n'
  const form = building(text)
  expect(['a', 'b'].map((name) => form.try([set(`/properties/${name}/maxLength`, 3)]))).toEqual([
    'unwritable',
    'unwritable',
  ])
  expect(form.text).toBe(text)
})

const files = [
  ...exampleForms.map(({ id }) => [id, `public/forms/${id}.json`]),
  ...realSchemas.map(({ id }) => [id, join(process.env.REAL_SCHEMAS_DIR, `${id}.json`)]),
]

describe.each(files)('%s', (_id, path) => {
  const text = readFileSync(path, 'utf8')

  test('changing one label changes nothing else in the file', () => {
    const form = building(text)
    const declared = [...form.outline.items.values()].filter(({ holder }) => holder !== undefined)
    for (const { id } of [declared[0], declared[declared.length >> 1], declared.at(-1)]) {
      const before = { text: form.text, label: labelsOf(form.outline, form.item(id)).ckb }
      const { pointer, floor } = directiveOf(form.outline, form.item(id), '__labels')
      const label = `«${id}»`
      form.do(wordingEdits(form.document, pointer, 'ckb', label, floor))
      expect(labelsOf(form.outline, form.item(id)).ckb).toBe(label)
      const added = /,\s*"__metadata": \{\s*"__labels": \{ "ckb": "«[^"]*»" \}\s*\}/g
      const without = (written) => written.replace(added, '')
      if (before.label) expect(form.text.replace(label, before.label)).toBe(before.text)
      else expect([without(form.text), form.text.length > before.text.length]).toEqual([text, true])
    }
  })

  test('every question can be shown, and renaming one brings no new finding', () => {
    const form = building(text)
    const items = [...form.outline.items.values()]
    for (const item of items) expect(askingOf(form.outline, item).when).toMatch(/always|condition|elsewhere/)
    const codes = () =>
      form
        .findings()
        .map(({ code }) => code)
        .sort()
    const before = codes()
    const trigger =
      items.find(({ name, parent }) => parent?.children.some(({ follows }) => follows === name)) ?? items[1]
    form.do(renameItem(form.outline, trigger, 'renamed'))
    expect([form.order().includes('/renamed'), codes()]).toEqual([true, before])
  })
})
