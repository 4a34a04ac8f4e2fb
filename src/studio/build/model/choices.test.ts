import { expect, test } from 'vitest'
import { building, directed, object, TEXT, when, YES_NO } from '../../test-support/build.ts'
import { addChoice, choicesOf, moveChoice, removeChoice, renameChoice } from './choices.ts'

const city = (first) =>
  directed({ enum: [first, 'b', 'c', 'd'], default: first }, { __enumLabels: { [first]: { en: 'A' }, c: { en: 'C' } } })
const formWith = (first) =>
  object(
    { city: city(first), far: directed(YES_NO, { __compute: "city == 'b'" }) },
    when('city', { not: { const: first } }, { properties: { why: TEXT } }),
  )
const choice = (form, index) => choicesOf(form.outline, form.item('/city')).choices[index]

test('a new value reaches the labels, the default and conditions', () => {
  const form = building(formWith('a'))
  const rename = (index, value) => form.try(renameChoice(form.outline, form.item('/city'), choice(form, index), value))
  expect([rename(0, 'erbil'), rename(1, 'x'), rename(2, 'd')]).toEqual([undefined, 'choiceInUse', 'takenName'])
  expect(form.document).toEqual(formWith('erbil'))
})

test('a choice is removed with its labels, unless a condition or an expression uses it', () => {
  const form = building(formWith('a'))
  const remove = (index) => form.try(removeChoice(form.outline, form.item('/city'), choice(form, index)))
  expect([0, 1, 2].map(remove)).toEqual(['choiceInUse', 'choiceInUse', undefined])
  expect(form.document.properties.city).toEqual(
    directed({ enum: ['a', 'b', 'd'], default: 'a' }, { __enumLabels: { a: { en: 'A' } } }),
  )
})

test('choices written as oneOf stay so', () => {
  const form = building(object({ city: { oneOf: [{ const: 2, title: 'Two' }] } }))
  form.do(addChoice(form.outline, form.item('/city')))
  form.do(moveChoice(choice(form, 1), 0))
  expect(form.document.properties.city.oneOf).toEqual([{ const: 3 }, { const: 2, title: 'Two' }])
})
