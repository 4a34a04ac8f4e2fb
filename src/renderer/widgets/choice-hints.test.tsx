// @vitest-environment happy-dom
import { fireEvent, screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { showForm } from '../test-support/show-form.tsx'

const hint = { en: 'In two days' }
const __metadata = { __enumHints: { fast: hint } }
const speeds = ['slow', 'fast']

test.each([
  ['radio', { enum: speeds, __metadata }],
  ['radio', { oneOf: [{ const: 'slow' }, { const: 'fast' }], __metadata }],
  ['radio', { oneOf: [{ const: 'slow' }, { const: 'fast', __metadata: { __hints: hint } }] }],
  ['checkbox', { type: 'array', items: { enum: speeds }, __metadata }],
  ['checkbox', { type: 'array', items: { enum: speeds, __metadata } }],
])('a hint describes its %s, and is no part of its name: %j', (role, speed) => {
  showForm({ properties: { speed } })
  expect(screen.getByRole(role, { description: 'In two days' })).toBe(screen.getByRole(role, { name: 'fast' }))
  expect(screen.getAllByText('In two days')).toHaveLength(1)
})

test('a list shows the hint of what is chosen', () => {
  showForm({ properties: { speed: { enum: [...speeds, ...'abcdefg'], __metadata } } })
  expect(screen.queryByText('In two days')).toBeNull()
  fireEvent.change(screen.getByRole('combobox'), { target: { value: 'fast' } })
  expect(screen.getByRole('combobox', { description: 'In two days' })).toBeDefined()
})
