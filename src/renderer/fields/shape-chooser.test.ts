// @vitest-environment happy-dom
import { fireEvent, screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { showForm } from '../test-support/show-form.tsx'

const numbers = (length) => ({ type: 'array', items: { type: 'number' }, minItems: length, maxItems: length })
const SHAPES = {
  Four: numbers(4),
  Six: numbers(6),
  Words: text,
  Person: group({ name: text }, { required: ['name'] }),
  Colours: { type: 'array', uniqueItems: true, items: { enum: ['red', 'blue'] } },
}
const anyOf = (names) => ({ anyOf: names.map((title) => ({ title, ...SHAPES[title] })) })

test.for([
  ['two lists', ['Four', 'Six'], (it) => group({ it })],
  ['two lists as the whole form', ['Four', 'Six'], (it) => it],
  ['shapes of every kind', Object.keys(SHAPES), (it) => group({ it })],
])('the chooser between %s stays, and keeps the focus', ([, names, formOf]) => {
  showForm(formOf(anyOf(names)))
  for (const name of [...names, names[0]]) {
    const radio = () => screen.getByRole('radio', { name: new RegExp(`^${name}`) })
    fireEvent.click(radio())
    expect([radio().checked, document.activeElement === radio()], name).toEqual([true, true])
  }
})
