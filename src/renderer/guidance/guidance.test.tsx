// @vitest-environment happy-dom
import { screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { choose, currentPage, pressAction, proceed, shownAnswers, textOf, textsOf } from '../test-support/journey.ts'
import { box, question, showForm, type } from '../test-support/show-form.tsx'

const guidance = (en: string, style?: string) => ({ __guidance: { text: { en }, style } })
const block = (en: string, style?: string, more = {}) => ({
  type: 'null',
  __metadata: { ...guidance(en, style), ...more },
})
const text = { type: 'string' }
const abroad = (about: object, ...steps: string[][]) => ({
  required: ['resident', 'address', 'name'],
  properties: { resident: { type: 'boolean' }, address: text, name: text },
  if: { required: ['resident'], properties: { resident: { const: false } } },
  then: { properties: { about } },
  __metadata: steps.length > 0 ? { __steps: steps.map((fields) => ({ fields })) } : {},
})
const announced = () => textsOf('[data-announcements]')[0]

test('guidance stands under the form’s, the step’s, a group’s and a question’s label', async () => {
  const name = { ...text, __metadata: guidance('Of the **name**', 'warning') }
  showForm({
    properties: { you: { properties: { name }, __metadata: guidance('Of the group', 'note') }, last: text },
    __metadata: {
      ...guidance('Of the form'),
      __steps: [{ fields: ['you'], ...guidance('Of the step') }, { fields: [] }],
    },
  })
  expect(textsOf('[data-guidance]')).toEqual(['Of the form', 'Of the step', 'Of the group', 'Of the name'])
  expect(screen.getByRole('textbox', { description: /Of the name/ })).toBe(box('/you/name'))
  expect(screen.getByRole('img', { name: 'Warning' })).toBeDefined()
  await proceed()
  expect([textsOf('[data-guidance]'), announced()]).toEqual([[], ''])
})

test('a block is headed or folded by its labels, never by its name, and is not reviewed', async () => {
  const form = showForm({
    properties: {
      intro: block('Plain'),
      fees: block('# Cash', 'note', { __labels: { en: 'Fees' } }),
      help: { properties: { why: block('Because', 'details', { __labels: { en: 'Why we ask' } }) } },
      name: text,
    },
  })
  expect(textOf(question('/intro'))).toBe('Plain')
  expect([textsOf('h2'), textsOf('h3'), textsOf('details:not([open]) summary')]).toEqual([
    ['Fees'],
    ['Cash'],
    ['Why we ask'],
  ])
  type('/name', 'Ava')
  await proceed()
  expect(shownAnswers()).toEqual({ '/name': 'Ava' })
  expect(await form.send()).toEqual({ name: 'Ava' })
})

test('a block comes and goes with its condition, and is read out as it comes', async () => {
  showForm(abroad(block('Bring a visa', 'note')))
  expect(question('/about')).toBeNull()
  await choose('/resident', 'No')
  expect([textOf(question('/about')), announced()]).toEqual(['Bring a visa', 'Bring a visa'])
  await choose('/resident', 'Yes')
  expect(question('/about')).toBeNull()
})

test('a stop ends the journey, and changing the answer brings back all that was typed', async () => {
  showForm(abroad(block('Go to a consulate', 'stop'), ['resident', 'about', 'address'], ['name']))
  type('/address', 'Erbil')
  await choose('/resident', 'No')
  expect(announced()).toMatch(/You cannot continue with this form\s*Go to a consulate/)
  expect([question('/address'), textsOf('.dx-progress p')]).toEqual([null, ['Step 1 of 2']])
  expect([await proceed(), currentPage()]).toEqual([['/about'], '1'])
  await choose('/resident', 'Yes')
  expect(box('/address').value).toBe('Erbil')
  expect([await proceed(), currentPage()]).toEqual([[], '2'])
})

test.each([2, 'review'])('the address of page %s leads back to the stop', (page) => {
  const schema = abroad(block('No', 'stop'), ['resident', 'about'], ['name', 'address'])
  showForm(schema, { page, answers: { resident: false } })
  expect(currentPage()).toBe('1')
})

test('a stop that stands before its cause does not bar the way to it', async () => {
  showForm(abroad(block('No', 'stop'), ['address', 'about'], ['resident'], ['name']))
  type('/address', 'Erbil')
  await proceed()
  await choose('/resident', 'No')
  expect([await proceed(), currentPage()]).toEqual([['/about'], '1'])
  await pressAction('continue')
  expect(currentPage()).toBe('2')
})
