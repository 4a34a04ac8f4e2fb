// @vitest-environment happy-dom
import { fireEvent, screen, within } from '@testing-library/react'
import { createRequire } from 'node:module'
import { memo } from 'react'
import { expect, test } from 'vitest'
import { group, text } from '../../../core/test-support/forms.ts'
import { box, press, question, showForm, type } from '../../test-support/show-form.tsx'

// Its ES modules import folders, which only a bundler can.
const require = createRequire(import.meta.url)
const { Templates, Widgets } = require('@rjsf/react-bootstrap')

const QUESTIONS = {
  name: { ...text, title: 'Name', description: 'As in your passport' },
  age: { type: 'integer', title: 'Age' },
  story: { ...text, title: 'Story' },
  city: {
    title: 'City',
    enum: ['erb', 'duh'],
    __metadata: { __enumLabels: { erb: { en: 'Erbil' }, duh: { en: 'Duhok' } } },
  },
  married: { type: 'boolean', title: 'Married' },
  days: { type: 'array', title: 'Days', minItems: 1, uniqueItems: true, items: { enum: ['Sunday', 'Monday'] } },
  agree: { const: true, title: 'Agree' },
}
const NAMES = Object.keys(QUESTIONS)
const showThemed = () =>
  showForm(group(QUESTIONS, { required: NAMES }), {
    uiSchema: { story: { 'ui:widget': 'textarea' }, agree: { 'ui:description': 'Read it first' } },
    widgets: Widgets,
    templates: Templates,
  })

test('a published theme draws every question, under one label and one hint', () => {
  showThemed()
  for (const name of NAMES) {
    const frame = question(`/${name}`)
    expect(frame.querySelector('.form-control, .form-select, .form-check-input'), name).not.toBeNull()
    expect(frame.querySelector('.dx-input, .dx-option'), name).toBeNull()
    expect(frame.textContent.split(QUESTIONS[name].title), name).toHaveLength(2)
    const role = name === 'married' || name === 'days' ? 'group' : undefined
    const title = new RegExp(`^${QUESTIONS[name].title}`)
    expect(role ? within(frame).getAllByRole(role, { name: title }) : screen.getAllByLabelText(title)).toHaveLength(1)
  }
  screen.getByRole('textbox', { name: 'Name', description: 'As in your passport' })
  expect(question('/agree').textContent.split('Read it first')).toHaveLength(2)
})

test('each of its questions shows its error, and is reached from the summary', async () => {
  showThemed()
  await press('Continue')
  for (const name of NAMES) {
    const link = document.querySelector(`[data-error="/${name}"]`)
    const frame = question(`/${name}`)
    const error = frame.querySelector('.dx-error')
    expect(error.textContent).toBe(link.textContent)
    expect(frame.querySelector(`[aria-describedby~="${error.id}"]:not(fieldset)`), name).not.toBeNull()
    expect(frame.contains(document.getElementById(link.getAttribute('href').slice(1))), name).toBe(true)
    fireEvent.click(link)
    expect(document.activeElement, name).toBe(frame.querySelector('input, select, textarea'))
  }
  expect(box('/name').className).toContain('is-invalid')
})

test('its answers are made clean like any others', () => {
  const { answers } = showThemed()
  type('/name', 'Shilan ')
  expect(box('/name').value).toBe('Shilan ')
  type('/age', '٣٠')
  type('/story', 'Once')
  fireEvent.change(screen.getByLabelText('City'), { target: { value: screen.getByText('Duhok').value } })
  for (const label of ['No', 'Monday', 'Sunday', /^Agree/]) fireEvent.click(screen.getByLabelText(label))
  const given = { name: 'Shilan', age: 30, story: 'Once', city: 'duh', married: false, days: ['Sunday', 'Monday'] }
  expect(answers()).toEqual({ ...given, agree: true })
  fireEvent.click(screen.getByLabelText(/^Agree/))
  expect(answers()).toEqual(given)
})

test('a stock name replaces only the questions that RJSF would give it, and never an upload', () => {
  const Marked = ({ id, label, hideLabel }) => <input id={id} data-host="" aria-label={hideLabel ? undefined : label} />
  showForm(
    group({ name: text, news: { type: 'boolean' }, city: QUESTIONS.city, scan: { ...text, format: 'data-url' } }),
    {
      widgets: { TextWidget: Marked, CheckboxWidget: Marked, FileWidget: Marked },
    },
  )
  const replaced = [...document.querySelectorAll('[data-host]')].map(
    (input) => input.closest('[data-field]').dataset.field,
  )
  expect(replaced).toEqual(['/name', '/news'])
  screen.getByLabelText('News')
})

test('a widget may be given as a component', () => {
  const Stars = memo(({ id, onChange }) => <button type="button" id={id} onClick={() => onChange(5)} />)
  const { answers } = showForm(group({ stars: { type: 'integer' } }), { uiSchema: { stars: { 'ui:widget': Stars } } })
  fireEvent.click(screen.getByLabelText(/^Stars/))
  expect(answers()).toEqual({ stars: 5 })
})

test("the groups of a very long form do not cut off a theme's menus", () => {
  const later = group(Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`q${index}`, text])))
  const __steps = [{ fields: ['name'] }, { fields: ['later'] }]
  const form = showForm(group({ name: text, later }, { __metadata: { __steps } }))
  expect(document.querySelector('.dx-very-long')).not.toBeNull()
  form.setProps({ widgets: Widgets })
  expect(document.querySelector('.dx-very-long')).toBeNull()
})
