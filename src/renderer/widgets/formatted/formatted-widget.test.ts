// @vitest-environment happy-dom
import { screen } from '@testing-library/react'
import { expect, it } from 'vitest'
import { group } from '../../../core/test-support/forms.ts'
import { fill, leave, proceed, shownAnswers, shownErrors } from '../../test-support/journey.ts'
import { box, showForm } from '../../test-support/show-form.tsx'

const SCHEMA = group({
  contact: { type: 'string', __metadata: { __input: 'phone' } },
  account: { type: 'string', __metadata: { __input: 'iban' } },
  cost: { type: 'number', __metadata: { __unit: { en: 'dinars', ckb: 'دینار' } } },
})

it('shows answers in groups once they are left and on the review page, and sends them compact', async () => {
  const form = showForm(SCHEMA)
  fill({ '/contact': '٠٧٥٠١٢٣٤٥٦٧', '/account': 'iq98nbiq850123456789012', '/cost': '1250000.0625' })
  expect(box('/contact').value).toBe('٠٧٥٠١٢٣٤٥٦٧')
  await leave('/contact')
  await leave('/account')
  const grouped = { '/contact': '+964 750 123 4567', '/account': 'IQ98 NBIQ 8501 2345 6789 012' }
  expect([box('/contact').value, box('/account').value]).toEqual(Object.values(grouped))
  await proceed()
  expect(shownAnswers()).toEqual({ ...grouped, '/cost': '1,250,000.0625 dinars' })
  expect(await form.send()).toEqual({
    contact: '+9647501234567',
    account: 'IQ98NBIQ850123456789012',
    cost: 1250000.0625,
  })
})

it('keeps a wrong number as it was typed, and says what to enter', async () => {
  showForm(SCHEMA)
  fill({ '/contact': '0750 123' })
  await leave('/contact')
  await proceed()
  expect(box('/contact').value).toBe('0750 123')
  expect(shownErrors()['/contact']).toMatch(/^Enter a phone number for “Contact”, like 0750\s123\s4567 or \+44/)
})

it('reads left to right in Sorani, and describes a number by its unit', () => {
  showForm(SCHEMA, { language: 'ckb' })
  expect(['/contact', '/account'].map((pointer) => box(pointer).getAttribute('dir'))).toEqual(['ltr', 'ltr'])
  expect(box('/contact').getAttribute('inputmode')).toBe('tel')
  expect(screen.getByRole('textbox', { description: 'دینار' })).toBe(box('/cost'))
})
