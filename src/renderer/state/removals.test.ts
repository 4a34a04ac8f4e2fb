// @vitest-environment happy-dom
import { fireEvent, screen, waitFor } from '@testing-library/react'
import { expect, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { attach, box, press, question, showForm, type } from '../test-support/show-form.tsx'

const file = { ...text, __metadata: { __isUpload: true } }
const pdf = (name) => new File(['%PDF-1.4'], name, { type: 'application/pdf' })
const people = { type: 'array', items: group({ name: text, born: { ...text, format: 'date' }, scan: file }) }
const named = (...names) => names.map((name) => ({ name }))
const upload = async ({ name }) => ({ id: name })
const undoButton = () => screen.queryByRole('button', { name: /^Bring back/ })

test('removed rows come back in their places, latest first, and later typing stays', async () => {
  const { answers } = showForm(group({ people }), { initialAnswers: { people: named('A', 'B', 'C') } })
  await press('Remove People 2')
  expect(document.activeElement.textContent).toContain('People 2 was removed')
  await press('Remove People 1')
  type('/people/0/name', 'Cc')
  expect(answers()).toEqual({ people: named('Cc') })
  await press('Bring back People 1')
  await press('Bring back People 2')
  expect(answers()).toEqual({ people: named('A', 'B', 'Cc') })
  expect(question('/people/1').contains(document.activeElement)).toBe(true)
  expect(undoButton()).toBeNull()
})

test('a row comes back with its half-typed date, its error and its file', async () => {
  const rows = [{ born: { day: '3' }, scan: 'upload-1' }, { name: 'B' }]
  const { answers } = showForm(group({ people }), { initialAnswers: { people: rows } })
  await press('Continue')
  await press('Remove People 1')
  expect(document.querySelector('[data-error]')).toBeNull()
  await press(/^Bring back/)
  expect(document.querySelector('[data-error]').dataset.error).toBe('/people/0/born')
  expect([box('/people/0/born').value, answers().people[0].scan]).toEqual(['3', 'upload-1'])
})

test('an upload under way stops with its row, and starts again when the row is back', async () => {
  const signals = []
  const slowAtFirst = (picked, { signal }) => (signals.push(signal) === 1 ? new Promise(() => {}) : upload(picked))
  const { answers } = showForm(group({ people }), { initialAnswers: { people: named('A') }, upload: slowAtFirst })
  attach('/people/0/scan', pdf('a.pdf'))
  await waitFor(() => expect(signals).toHaveLength(1))
  await press('Remove People 1')
  expect(signals[0].aborted).toBe(true)
  await press(/^Bring back/)
  await waitFor(() => expect(answers()).toEqual({ people: [{ name: 'A', scan: 'a.pdf' }] }))
})

test('choices that went with a row come back with it, unless the citizen has chosen again', async () => {
  const from = { ...text, __metadata: { __enumFrom: ['people.name'] } }
  const initialAnswers = { people: named('A', 'B'), head: 'A', payer: 'A', pupils: ['A', 'B'] }
  const schema = group({ people, head: from, payer: from, pupils: { type: 'array', items: from } })
  const { answers } = showForm(schema, { initialAnswers })
  await press('Remove People 1')
  expect(answers()).toEqual({ people: named('B'), pupils: ['B'] })
  fireEvent.click(box('/payer'))
  await press(/^Bring back/)
  expect(answers()).toEqual({ ...initialAnswers, payer: 'B' })
})

test('a row keeps the shape that was picked for it', async () => {
  const oneOf = [
    { title: 'Ticket', type: 'integer' },
    { title: 'Old reference', ...text },
  ]
  const { answers } = showForm(group({ codes: { type: 'array', items: { oneOf } } }))
  await press(/^Add an entry/)
  fireEvent.click(screen.getByLabelText('Old reference'))
  fireEvent.input(screen.getByRole('textbox'), { target: { value: '007' } })
  await press('Remove Codes 1')
  await press(/^Bring back/)
  expect(answers()).toEqual({ codes: ['007'] })
})

test('a file comes back among the others, but never in place of a newer one', async () => {
  const initialAnswers = { scans: ['x'], photo: 'old' }
  const { answers } = showForm(group({ scans: { type: 'array', items: file }, photo: file }), {
    initialAnswers,
    upload,
  })
  for (const name of ['a.pdf', 'b.pdf']) {
    attach('/scans', pdf(name))
    await waitFor(() => expect(answers().scans).toContain(name))
  }
  await press('Remove a.pdf')
  expect(answers().scans).toEqual(['x', 'b.pdf'])
  await press('Bring back a.pdf')
  expect(answers().scans).toEqual(['x', 'a.pdf', 'b.pdf'])

  fireEvent.click(question('/photo').querySelector('[data-action="remove"]'))
  expect(undoButton()).not.toBeNull()
  attach('/photo', pdf('new.pdf'))
  await waitFor(() => expect(answers().photo).toBe('new.pdf'))
  expect(undoButton()).toBeNull()
})

test('a named entry comes back in its place', async () => {
  const { answers } = showForm({ type: 'object', additionalProperties: text }, { initialAnswers: { a: '1', b: '2' } })
  await press('Remove a')
  expect(answers()).toEqual({ b: '2' })
  await press('Bring back a')
  expect(JSON.stringify(answers())).toBe('{"a":"1","b":"2"}')
})

test('other answers from the host end the offer, and a copy of the same ones does not', async () => {
  const { setProps } = showForm(group({ people }), { initialAnswers: { people: named('A', 'B') } })
  await press('Remove People 1')
  setProps({ answers: { people: named('B') } })
  expect(undoButton()).not.toBeNull()
  setProps({ answers: { people: named('Z') } })
  expect(undoButton()).toBeNull()
})
