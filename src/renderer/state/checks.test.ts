// @vitest-environment happy-dom
import { act, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { group, text } from '../../core/test-support/forms.ts'
import { leave, pendingService, pressAction, proceed, shownErrors, textOf, textsOf } from '../test-support/journey.ts'
import { question, showForm, type } from '../test-support/show-form.tsx'

const checked = { ...text, __metadata: { __validationApi: '/no' } }
const status = () => textOf(within(question('/no')).getByRole('status'))
const reply = (call, valid) => act(async () => call.resolve({ valid }))

test('a check starts when the question is left, is announced, and is not repeated', async () => {
  const check = pendingService()
  const form = showForm(group({ no: checked }), { check })
  type('/no', '111')
  expect(check.calls).toEqual([])
  await leave('/no')
  expect(status()).toBe('Checking…')
  await reply(check.calls[0], true)
  expect(status()).toBe('Checked')
  expect(await form.send()).toEqual({ no: '111' })
  expect(check.calls).toHaveLength(1)
})

test('a late verdict on an earlier value changes nothing', async () => {
  const check = pendingService()
  showForm(group({ no: checked }), { check })
  type('/no', '111')
  await leave('/no')
  type('/no', '222')
  await proceed()
  await reply(check.calls[1], false)
  expect(document.activeElement).toBe(document.querySelector('[data-error-summary]'))
  await reply(check.calls[0], true)
  expect(await proceed()).toEqual(['/no'])
  expect(status()).toBe('')
})

test('a refusal that arrives after Continue joins the errors already shown', async () => {
  const check = pendingService()
  showForm(group({ no: checked, name: text }, { required: ['name'] }), { check })
  type('/no', '1')
  await leave('/no')
  expect(await proceed()).toEqual(['/name'])
  await reply(check.calls[0], false)
  expect(textsOf('[data-error]')).toEqual([
    expect.stringContaining('“No” was not accepted'),
    expect.stringContaining('“Name”'),
  ])
})

test('a check that could not be made says so, and can be tried again', async () => {
  const check = pendingService()
  showForm(group({ no: checked }), { check })
  type('/no', '1')
  await proceed()
  await act(async () => check.calls[0].reject(new Error('down')))
  expect(shownErrors()['/no']).toContain('could not be checked')
  await pressAction('retry')
  await reply(check.calls[1], true)
  expect(shownErrors()).toEqual({})
})
