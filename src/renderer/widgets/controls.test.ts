// @vitest-environment happy-dom
import { fireEvent, screen, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { choose, leave, pressAction, proceed, textOf, typeAtFocus, valuesIn } from '../test-support/journey.ts'
import { box, question, showForm, type } from '../test-support/show-form.tsx'

const input = (element, value) => fireEvent.input(element, { target: { value } })

test('a whole date in one box is spread over the three, and an unreal one stays as typed', async () => {
  const __metadata = { __timeliness: { between: ['1900-01-01', '2030-12-31'] } }
  showForm(group({ born: { ...text, format: 'date', __metadata } }))
  expect(textOf(question('/born'))).toContain('From 1 January 1900 to 31 December 2030.')
  box('/born').focus()
  typeAtFocus('1990-03-21')
  await leave('/born')
  expect(valuesIn('/born')).toEqual(['21', '03', '1990'])
  input(screen.getByLabelText('Year'), '31/6/2027')
  fireEvent.blur(screen.getByLabelText('Year'))
  expect(await proceed()).toEqual(['/born'])
  expect(valuesIn('/born')).toEqual(['31', '6', '2027'])
})

test('a few choices are radios, many a list, and hundreds can be searched', async () => {
  const choices = (count) => ({ enum: Array.from({ length: count }, (_, index) => `کەرکوک ${index}`) })
  const form = showForm(group({ few: choices(3), many: choices(20), hundreds: choices(300) }))
  expect(within(question('/few')).getAllByRole('radio')).toHaveLength(3)
  expect(within(question('/many')).queryByRole('searchbox')).toBeNull()
  const search = within(question('/hundreds')).getByRole('searchbox')
  input(search, 'كةركوك ٢٥')
  expect(textOf(within(question('/hundreds')).getByRole('status'))).toBe('Matches: 11')
  input(search, 'كةركوك ٢٥7')
  fireEvent.keyDown(search, { key: 'Enter' })
  fireEvent.change(question('/many').querySelector('select'), { target: { value: 'کەرکوک 19' } })
  await choose('/few', 'کەرکوک 1')
  await pressAction('clear')
  expect(await form.send()).toEqual({ many: 'کەرکوک 19', hundreds: 'کەرکوک 257' })
})

test('tuples, extra properties and recursion all have controls', async () => {
  const items = [
    { ...text, title: 'Street' },
    { type: 'integer', title: 'Number' },
  ]
  const form = showForm(
    group({
      pair: { type: 'array', items },
      scores: { type: 'object', additionalProperties: { type: 'integer' } },
      person: group({ name: text, parent: { $ref: '#/properties/person' } }),
    }),
  )
  input(screen.getByLabelText(/Street/), 'Gulan')
  input(screen.getByLabelText(/Name of another entry/), 'maths')
  fireEvent.keyDown(screen.getByLabelText(/Name of another entry/), { key: 'Enter' })
  typeAtFocus('٩')
  for (const name of ['Lana', 'Aram']) {
    await pressAction('open')
    typeAtFocus(name)
  }
  expect(await form.send()).toEqual({
    pair: ['Gulan'],
    scores: { maths: 9 },
    person: { name: 'Lana', parent: { name: 'Aram' } },
  })
})

test('the uiSchema orders, hides and describes questions, and a read-only answer is sent', async () => {
  const schema = group({
    office: { ...text, readOnly: true, default: 'Erbil' },
    channel: { ...text, default: 'web' },
    story: text,
  })
  const uiSchema = {
    'ui:order': ['story', '*'],
    channel: { 'ui:widget': 'hidden' },
    story: { 'ui:widget': 'textarea', 'ui:help': 'Briefly', 'ui:placeholder': 'Once' },
  }
  const form = showForm(schema, { uiSchema })
  const [first] = screen.getAllByRole('textbox')
  expect([first.localName, first.placeholder]).toEqual(['textarea', 'Once'])
  expect(screen.getByRole('textbox', { description: 'Briefly' })).toBe(first)
  expect(box('/office').readOnly).toBe(true)
  expect(question('/channel')).toBeNull()
  type('/story', 'Once more')
  expect(await form.send()).toEqual({ office: 'Erbil', channel: 'web', story: 'Once more' })
})
