// @vitest-environment happy-dom
import { screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { box, press, question, showForm, type } from '../../test-support/show-form.tsx'

const computed = (type, title, __compute, more = {}) => ({ type, title, __metadata: { __compute }, ...more })
const SCHEMA = {
  type: 'object',
  required: ['copies', 'fee', 'isBulk'],
  properties: {
    copies: { type: 'integer', title: 'Copies' },
    fee: computed('number', 'Fee', 'copies * 2.1', { maximum: 100 }),
    isBulk: computed('boolean', 'Bulk', 'copies > 9'),
  },
  if: { properties: { isBulk: { const: true } } },
  then: { properties: { reason: { type: 'string' } } },
}
const uiSchema = { isBulk: { 'ui:widget': 'hidden' } }

test('shows a computed answer as text in a polite live region, and sends it', async () => {
  const form = showForm(SCHEMA, { uiSchema, initialAnswers: { fee: 1 } })
  const fee = screen.getByLabelText('Fee')
  expect(fee.textContent).toBe('Worked out from your other answers')
  type('/copies', '3')
  expect([fee.textContent, fee.getAttribute('aria-live'), box('/fee')]).toEqual(['6.3', 'polite', null])
  expect(await form.send()).toEqual({ copies: 3, fee: 6.3, isBulk: false })
})

test('a hidden computed answer stays hidden, and reveals a question', () => {
  showForm(SCHEMA, { uiSchema })
  expect([question('/isBulk'), question('/reason')]).toEqual([null, null])
  type('/copies', '10')
  expect(question('/isBulk')).toBeNull()
  expect(box('/reason')).not.toBeNull()
})

test("is text even where a host has replaced its type's widget", () => {
  showForm(SCHEMA, { widgets: { TextWidget: () => 'host' }, initialAnswers: { copies: 10 } })
  expect(question('/copies').textContent).toContain('host')
  expect([question('/fee').textContent, question('/isBulk').textContent]).toEqual(['Fee21', 'BulkYes'])
})

test('an error on it says to change what it comes from', async () => {
  showForm(SCHEMA, { uiSchema, initialAnswers: { copies: 50 } })
  await press('Continue')
  expect(question('/fee').textContent).toContain('must come to 100 or less. Change the answers that it comes from')
})
