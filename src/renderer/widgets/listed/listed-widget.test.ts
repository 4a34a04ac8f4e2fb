// @vitest-environment happy-dom
import { fireEvent, screen, waitFor } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { searchList } from '../../../core/runtime.ts'
import {
  choose,
  chosenIn,
  pressAction,
  proceed,
  shownAnswers,
  shownErrors,
  textOf,
} from '../../test-support/journey.ts'
import { question, showForm, type } from '../../test-support/show-form.tsx'

const places = [
  { value: '01', en: 'Soran', city: 'Erbil' },
  { value: '02', en: 'Zakho', city: 'Duhok' },
  ...Array.from({ length: 300 }, (_, index) => ({ value: `v${index}`, en: `Village ${index}`, city: 'Halabja' })),
]
const __metadata = { __choices: { list: 'places', filter: { city: './city' } } }
const formOf = (place) => ({
  properties: { city: { enum: ['Erbil', 'Duhok', 'Halabja'] }, place: { ...place, __metadata } },
})
const SINGLE = formOf({ type: 'string' })
const choices = async (query) => searchList(places, query)
const loaded = () => waitFor(() => expect(document.querySelector('[data-list="loaded"]')).not.toBeNull())

test.each([
  ['rows', { lists: { places } }],
  ['a service', { choices }],
])('from %s: the list waits for its filter, and an answer that has left it is an error', async (_name, props) => {
  const form = showForm(SINGLE, props)
  expect(textOf(question('/place'))).toContain('Answer “City” first')
  await choose('/city', 'Erbil')
  await loaded()
  await choose('/place', 'Soran')
  await choose('/city', 'Duhok')
  await screen.findByText(/earlier choice is not in the list/)
  await proceed()
  expect(shownErrors()['/place']).toContain('not in the list any more')
  expect(form.answers().place).toBe('01')
  await choose('/place', 'Zakho')
  await proceed()
  expect(shownAnswers()['/place']).toBe('Zakho')
})

test('a list that fails keeps the answer, and can be tried again', async () => {
  const flaky = vi.fn(choices).mockRejectedValueOnce(new Error('down'))
  const form = showForm(SINGLE, { choices: flaky, initialAnswers: { city: 'Erbil', place: '01' } })
  await screen.findByText(/could not be loaded/)
  expect(form.answers().place).toBe('01')
  await pressAction('retry')
  await waitFor(() => expect(chosenIn('/place')).toEqual(['Soran']))
})

test('Tab stops at a list that is still loading, and the focus passes to its choices', async () => {
  let arrive
  const slow = (query) => new Promise((resolve) => (arrive = () => resolve(searchList(places, query))))
  showForm(SINGLE, { choices: slow, initialAnswers: { city: 'Erbil' } })
  await waitFor(() => expect(arrive).toBeDefined())
  question('/place').querySelector('[tabindex="0"]').focus()
  arrive()
  await waitFor(() => expect(document.activeElement.value).toBe('01'))
  expect(question('/place').querySelector('[tabindex="0"]')).toBeNull()
})

test('ticks in a long list outlast each search, and a draft gets its labels', async () => {
  const schema = formOf({ type: 'array', items: { type: 'string' } })
  const form = showForm(schema, { choices, initialAnswers: { city: 'Halabja', place: ['v250'] } })
  await waitFor(() => expect(chosenIn('/place')).toEqual(['Village 250']))
  type('/place', 'village 299')
  fireEvent.click(await screen.findByLabelText('Village 299'))
  expect(await form.send()).toEqual({ city: 'Halabja', place: ['v250', 'v299'] })
})
