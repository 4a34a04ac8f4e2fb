// @vitest-environment happy-dom
import { fireEvent, screen } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { box, press, question, showForm, type } from '../test-support/show-form.tsx'

test.for([
  [{ type: 'number', maximum: -1 }, 'text'],
  [{ type: 'number' }, 'text'],
  [{ type: 'integer', exclusiveMinimum: -2 }, 'text'],
  [{ type: 'number', exclusiveMinimum: -1 }, 'text'],
  [{ type: 'integer', exclusiveMinimum: -1 }, 'numeric'],
  [{ type: 'integer', allOf: [{ minimum: -5 }, { minimum: 0 }] }, 'numeric'],
  [{ type: 'number', exclusiveMinimum: 0 }, 'decimal'],
  [{ ...text, pattern: '^07[0-9]{9}$' }, 'numeric'],
  [{ ...text, pattern: '^[0-9-]+$' }, null],
])('%j gets the keyboard %s', ([it, keyboard]) => {
  showForm(group({ it }))
  expect(box('/it').getAttribute('inputmode')).toBe(keyboard)
})

test('a device whose keypad has a comma for a point gets the whole keyboard', () => {
  const turkish = vi.spyOn(Number.prototype, 'toLocaleString').mockReturnValue('1,5')
  onTestFinished(() => turkish.mockRestore())
  showForm(group({ it: { type: 'number', minimum: 0 } }))
  expect(box('/it').getAttribute('inputmode')).toBe('text')
})

test('autofill is for the citizen’s own details, and for what the author names', () => {
  const person = group({ phone: text, email: { ...text, format: 'email' } })
  const schema = group({
    phone: text,
    spousePhone: text,
    contactDetails: person,
    emergencyContact: person,
    children: { type: 'array', items: person },
  })
  const uiSchema = { emergencyContact: { email: { 'ui:autocomplete': 'work email' } } }
  showForm(schema, { uiSchema, initialAnswers: { children: [{}] } })
  const expected = {
    '/phone': 'tel',
    '/spousePhone': 'off',
    '/contactDetails/email': 'email',
    '/emergencyContact/phone': 'off',
    '/emergencyContact/email': 'work email',
    '/children/0/phone': 'off',
    '/children/0/email': 'off',
  }
  for (const [pointer, purpose] of Object.entries(expected))
    expect(box(pointer).getAttribute('autocomplete'), pointer).toBe(purpose)
})

test.for([
  ['^07[0-9]{9}$', '0750 123 4567', '07501234567'],
  ['^07[0-9]{9}$', '٠٧٥٠١٢٣٤٥٦٧', '07501234567'],
  ['^[A-Z]{2}[0-9]{3}$', 'ab-123', 'AB123'],
  ['^07[0-9]{9}$', '0750 123', '0750 123'],
])('for %s, %s stays while it is typed and reads %s once the box is left', ([pattern, typed, shown]) => {
  showForm(group({ code: { ...text, pattern } }))
  type('/code', typed)
  expect(box('/code').value).toBe(typed)
  fireEvent.blur(box('/code'))
  expect(box('/code').value).toBe(shown)
})

test('a date that a keyboard composes is spread over the boxes only once it is done', () => {
  const { answers } = showForm(group({ born: { ...text, format: 'date' } }))
  for (const value of ['1990-03', '1990-03-2', '1990-03-21']) {
    fireEvent.input(box('/born'), { target: { value }, data: value, isComposing: true })
    expect(box('/born').value).toBe(value)
  }
  fireEvent.compositionEnd(box('/born'), { data: '1990-03-21' })
  expect([box('/born').value, answers()]).toEqual(['21', { born: '1990-03-21' }])
})

test.for([{ isComposing: true }, { keyCode: 229 }])('Enter with %j neither picks, adds nor sends', (composing) => {
  const town = { enum: ['Altınköprü', ...Array.from({ length: 100 }, (_, index) => `Town ${index}`)] }
  const { answers } = showForm(group({ name: text, town }, { additionalProperties: text }))
  const [search, extra] = [screen.getByRole('searchbox'), screen.getByLabelText(/Name of another entry/)]
  for (const input of [search, extra, box('/name')]) {
    if (input !== box('/name')) fireEvent.input(input, { target: { value: 'altin' } })
    const goesOn = fireEvent.keyDown(input, { key: 'Enter', ...composing })
    expect(goesOn).toBe(false)
  }
  expect([answers(), question('/altin')]).toEqual([{}, null])
  fireEvent.keyDown(search, { key: 'Enter' })
  expect(answers()).toEqual({ town: 'Altınköprü' })
})

test('only digits are forced left to right: words in Arabic letters are not', async () => {
  const initialAnswers = { phone: '٠٧٥٠ ١١١', code: 'AB ١٢ ٣٤', street: 'کۆڵانی ١٢' }
  showForm(group({ phone: text, code: text, street: text }), { initialAnswers })
  const forced = () => [...document.querySelectorAll('.dx-digits')].map((it) => it.value ?? it.textContent)
  expect(forced()).toEqual(['٠٧٥٠ ١١١', 'AB ١٢ ٣٤'])
  await press('Continue')
  screen.getByText('Check your answers')
  expect(forced()).toEqual(['٠٧٥٠ ١١١', 'AB ١٢ ٣٤'])
})
