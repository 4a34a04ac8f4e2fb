// @vitest-environment happy-dom
// What is typed and chosen is what is sent.
import { cleanup, fireEvent, screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { group, text, when, yesNo } from '../../core/test-support/forms.ts'
import {
  choose,
  chosenIn,
  click,
  fill,
  proceed,
  shownAnswers,
  shownErrors,
  textOf,
  textsOf,
} from '../test-support/journey.ts'
import { box, question, showForm, type } from '../test-support/show-form.tsx'

const asks = (name, rest = {}) => ({ properties: { ...rest, [name]: text }, required: [name] })

/** Shows a form, and gives what draws it anew from the answers as typed, as a draft does. */
function showReopenable(schema) {
  let typed
  showForm(schema, { onChange: (answers) => (typed = answers) })
  return () => {
    cleanup()
    return showForm(schema, { initialAnswers: JSON.parse(JSON.stringify(typed)) })
  }
}

test('an answer that no longer applies is not sent, and is back when it applies again', async () => {
  const form = showForm(group({ married: yesNo }, { required: ['married'], ...when('married', true, asks('spouse')) }))
  await choose('/married', 'Yes')
  type('/spouse', 'Lana')
  await choose('/married', 'No')
  expect(question('/spouse')).toBeNull()
  await choose('/married', 'Yes')
  expect(box('/spouse').value).toBe('Lana')
  await choose('/married', 'No')
  expect(await form.send()).toEqual({ married: false })
})

test('only the branch in force has errors', async () => {
  const oneOf = [asks('x', { k: { const: 'a' } }), asks('y', { k: { const: 'b' } })]
  showForm(group({ k: { enum: ['a', 'b'] } }, { dependencies: { k: { oneOf } } }))
  await choose('/k', /^a$/i)
  expect(await proceed()).toEqual(['/x'])
})

test('an optional group is held to its rules once touched, and is no answer once emptied', async () => {
  const form = showForm(group({ contact: group({ name: text, phone: text }, { required: ['name'] }) }))
  type('/contact/phone', '0750')
  expect(await proceed()).toEqual(['/contact/name'])
  type('/contact/name', 'A')
  fill({ '/contact/name': '', '/contact/phone': '' })
  expect(await form.send()).toEqual({})
})

test('a required yes or no that was left alone is not a no', async () => {
  showForm(group({ hasCar: yesNo }, { required: ['hasCar'] }))
  await proceed()
  expect(shownErrors()).toEqual({ '/hasCar': 'Select an answer for “Has car”' })
})

test('text that may be null is one box', async () => {
  const form = showForm(group({ a: { anyOf: [text, { type: 'null' }] }, b: { type: ['string', 'null'] } }))
  expect(document.querySelectorAll('input, select')).toHaveLength(2)
  type('/a', 'x')
  expect(await form.send()).toEqual({ a: 'x' })
})

test('a number box shows what was typed, and is not of the type that a wheel or an arrow key changes', async () => {
  showForm(group({ fee: { type: 'number' } }))
  expect(box('/fee').type).toBe('text')
  for (const typed of ['1', '1.', '1.0', '1.05']) {
    type('/fee', typed)
    expect(box('/fee').value).toBe(typed)
  }
  fireEvent.wheel(box('/fee'), { deltaY: 200 })
  fireEvent.keyDown(box('/fee'), { key: 'ArrowUp' })
  expect(box('/fee').value).toBe('1.05')
  type('/fee', '3x')
  expect(await proceed()).toEqual(['/fee'])
  expect(box('/fee').value).toBe('3x')
})

test('Arabic digits are digits', async () => {
  const form = showForm(group({ age: { type: 'integer' }, phone: { ...text, pattern: '^07[0-9]{9}$' } }), {
    language: 'ar',
  })
  fill({ '/age': '٣٥', '/phone': '٠٧٥٠١٢٣٤٥٦٧' })
  expect(await form.send()).toEqual({ age: 35, phone: '07501234567' })
})

test('money is a multiple of 0.01 exactly', async () => {
  const form = showForm(group({ amount: { type: 'number', multipleOf: 0.01 } }))
  type('/amount', '1.005')
  expect(await proceed()).toEqual(['/amount'])
  type('/amount', '2000000.13')
  expect(await form.send()).toEqual({ amount: 2000000.13 })
})

test('errors follow a change of language, while answers and focus stay', async () => {
  const name = { ...text, __metadata: { __labels: { ckb: 'ناو', ar: 'الاسم', en: 'Name' } } }
  const form = showForm(group({ name, city: text }, { required: ['name'] }), { language: 'ar' })
  await proceed()
  box('/city').focus()
  type('/city', 'هەول')
  expect(textOf(question('/name'))).toContain('أدخل إجابة في «الاسم»')
  form.setProps({ language: 'ckb' })
  expect(shownErrors()).toEqual({ '/name': 'وەڵامی «ناو» بنووسە' })
  expect(textOf(question('/name'))).toContain('وەڵامی «ناو» بنووسە')
  expect(document.activeElement).toBe(box('/city'))
  expect(box('/city').value).toBe('هەول')
})

test('a chosen shape stays chosen, with its own error', async () => {
  const shape = (title, pattern) => group({ no: { ...text, pattern } }, { title, required: ['no'] })
  const reopen = showReopenable(group({ document: { oneOf: [shape('Passport', '^A'), shape('ID card', '^[0-9]+$')] } }))
  await choose('/document', 'Passport')
  type('/document/no', '1')
  expect(await proceed()).toEqual(['/document/no'])
  reopen()
  expect(chosenIn('/document')).toEqual(['Passport'])
})

test('going back to a shape brings its default back, and drops the other’s answer', async () => {
  const oneOf = [
    group({ note: { ...text, default: 'usual' } }, { title: 'Post' }),
    group({ note: text, desk: text }, { title: 'Collect', required: ['desk'] }),
  ]
  const form = showForm(group({ delivery: { oneOf } }))
  await choose('/delivery', 'Collect')
  fill({ '/delivery/note': 'mine', '/delivery/desk': '4' })
  await choose('/delivery', 'Post')
  expect(box('/delivery/note').value).toBe('usual')
  expect(await form.send()).toEqual({ delivery: { note: 'usual' } })
})

test('shapes with no titles are named after what they ask', async () => {
  const oneOf = [
    group({ iban: text }, { required: ['iban'] }),
    group({ cardNumber: text, expiry: text }, { required: ['expiry'] }),
    { type: 'integer' },
  ]
  const form = showForm(group({ pay: { oneOf } }, { required: ['pay'] }))
  expect(textsOf('label', question('/pay'))).toEqual(['Iban', 'Card number, Expiry', 'A number'])
  await proceed()
  expect(shownErrors()).toEqual({ '/pay': 'Select an answer for “Pay”' })
  await click(screen.getByRole('link'))
  expect(document.activeElement).toBe(screen.getByLabelText('Iban'))
  await choose('/pay', 'A number')
  fireEvent.input(screen.getByRole('textbox'), { target: { value: '5' } })
  expect(await form.send()).toEqual({ pay: 5 })
})

test('a district that no longer fits is asked again, and a draft keeps a pair that does', async () => {
  const districts = (city, names) =>
    when('city', city, { properties: { district: { enum: names } }, required: ['district'] })
  const allOf = [districts('Erbil', ['Soran', 'Koya']), districts('Duhok', ['Zakho', 'Akre'])]
  const reopen = showReopenable(group({ city: { enum: ['Erbil', 'Duhok'] } }, { required: ['city'], allOf }))
  await choose('/city', 'Erbil')
  await choose('/district', 'Soran')
  await choose('/city', 'Duhok')
  expect(chosenIn('/district')).toEqual([])
  expect(textOf(question('/district'))).toContain('Your earlier choice was removed')
  expect(await proceed()).toEqual(['/district'])
  await choose('/district', 'Akre')
  expect(await reopen().send()).toEqual({ city: 'Duhok', district: 'Akre' })
})

test('dots and slashes in names are only names', async () => {
  const properties = { 'a.b': { ...text, title: 'First' }, 'c/d': { ...text, title: 'Second' } }
  const form = showForm(group(properties, { required: ['a.b', 'c/d'] }))
  expect(await proceed()).toEqual(['/a.b', '/c~1d'])
  expect(screen.getByRole('textbox', { description: /Enter an answer for “.?First/ })).toBe(box('/a.b'))
  await click(screen.getByRole('link', { name: /Second/ }))
  expect(document.activeElement).toBe(box('/c~1d'))
  fill({ '/a.b': '1', '/c~1d': '2' })
  expect(await form.send()).toEqual({ 'a.b': '1', 'c/d': '2' })
})

test('draft 2020-12’s dependentRequired is enforced', async () => {
  const rules = { $schema: 'https://json-schema.org/draft/2020-12/schema', dependentRequired: { card: ['expiry'] } }
  const form = showForm(group({ card: text, expiry: text }, rules))
  type('/card', '1')
  expect(await proceed()).toEqual(['/expiry'])
  type('/expiry', '2')
  expect(await form.send()).toEqual({ card: '1', expiry: '2' })
})

test('an author’s and a citizen’s text is never markup', async () => {
  const markup = '<img src=x> $t(send) {{limit}} **b**'
  showForm(group({ a: { ...text, title: markup, description: markup } }, { required: ['a'] }))
  await proceed()
  expect(shownErrors()).toEqual({ '/a': `Enter an answer for “${markup}”` })
  expect(document.querySelector('img')).toBeNull()
  type('/a', markup)
  await proceed()
  expect(shownAnswers()).toEqual({ '/a': markup })
  expect(document.querySelector('img')).toBeNull()
})
