// @vitest-environment happy-dom
import { expect, it } from 'vitest'
import { proceed } from '../test-support/journey.ts'
import { box, question, showForm, type } from '../test-support/show-form.tsx'

const schemaWith = (metadata = {}) => ({
  type: 'object',
  required: ['id'],
  properties: { id: { type: 'string', __metadata: { __prefill: { claim: 'upn', locked: true }, ...metadata } } },
})

it('is text that cannot be changed, for as long as the host has the claim', async () => {
  const form = showForm(schemaWith(), { claims: {}, initialAnswers: { id: 'typed' } })
  expect(box('/id').value).toBe('typed')
  form.setProps({ claims: { upn: '4711' } })
  expect([box('/id'), form.answers()]).toEqual([null, { id: '4711' }])
  expect(question('/id').textContent).toContain('4711From your digital ID')
  await proceed()
  expect(document.querySelector('[data-answer="/id"] dd').textContent).toBe('4711From your digital ID')
  expect(document.querySelector('.dx-change')).toBeNull()
})

it('becomes an ordinary question once the validation service refuses the claim', async () => {
  const check = async ({ value }) => ({ valid: value !== '999' })
  const form = showForm(schemaWith({ __validationApi: true }), { claims: { upn: '999' }, check })
  await proceed()
  type('/id', '123')
  expect(await form.send()).toEqual({ id: '123' })
})
