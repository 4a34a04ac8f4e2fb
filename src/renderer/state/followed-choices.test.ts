// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { chosenIn, pressAction, textOf, textsOf, typeAtFocus } from '../test-support/journey.ts'
import { box, press, question, showForm, type } from '../test-support/show-form.tsx'

const from = { ...text, __metadata: { __enumFrom: ['people.name'] } }
const schema = group({
  people: { type: 'array', title: 'People', items: group({ name: text }) },
  guardian: from,
  pupils: { type: 'array', items: from },
})
const named = (...names) => names.map((name) => ({ name }))

test('choices say what to answer first, then follow each key in a new row, which is announced', async () => {
  showForm(schema)
  expect(textOf(question('/guardian'))).toContain('Answer “People” first')
  await pressAction('add')
  expect(textsOf('[aria-live="polite"]')).toEqual(['People 1 was added'])
  expect(document.activeElement).toBe(box('/people/0/name'))
  typeAtFocus('La')
  expect(textsOf('label', question('/guardian'))).toEqual(['La'])
})

test('a choice follows a corrected spelling, also through another row’s name and through an empty box', async () => {
  const form = showForm(schema, { initialAnswers: { people: named('Al', 'Ali'), guardian: 'Ali', pupils: ['Ali'] } })
  for (const spelling of ['Al', 'A', '', 'A', 'Al', 'Ala', 'Alan']) type('/people/1/name', spelling)
  expect(chosenIn('/guardian')).toEqual(['Alan'])
  expect(await form.send()).toEqual({ people: named('Al', 'Alan'), guardian: 'Alan', pupils: ['Alan'] })
})

test('a choice is cleared, with a word, when its source is removed', async () => {
  showForm(schema, { initialAnswers: { people: named('Aram', 'Lana'), guardian: 'Aram', pupils: ['Aram', 'Lana'] } })
  await press(/Remove.*People 1/)
  expect(textOf(question('/guardian'))).toContain('Your earlier choice was removed')
  expect(chosenIn('/guardian')).toEqual([])
  expect(chosenIn('/pupils')).toEqual(['Lana'])
})
