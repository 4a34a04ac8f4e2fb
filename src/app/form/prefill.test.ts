import { openForm, USER, waitForSave } from '../test-support/harness.ts'
import { expect, it } from 'vitest'
import { formOf, text } from '../test-support/forms.ts'

const prefilled = (claim, locked, more = {}) => ({ ...text, ...more, __metadata: { __prefill: { claim, locked } } })

it('sends a form with nothing typed that the sign-in knew, and says on the receipt what was verified', async () => {
  const { page, mocks } = await openForm(
    formOf({
      name: prefilled('name', true),
      born: prefilled('birthdate', true, { format: 'date' }),
      email: prefilled('email'),
    }),
  )
  expect(page.text('[data-field="/born"]')).toMatch(/21 March 1990.*From your digital ID/)
  await page.send()
  expect(mocks.submissions).toMatchObject([
    { answers: { name: USER, born: '1990-03-21', email: 'citizen@example.org' }, verified: ['/name', '/born'] },
  ])
  expect(page.text('[data-answer="/name"]')).toContain('From your digital ID')
  expect(page.text('[data-answer="/email"]')).not.toContain('From your digital ID')
})

it.each(['a draft', 'an open page'])('carries a renamed answer over in %s', async (where) => {
  const { page, mocks } = await openForm(formOf({ tel: text }))
  await page.fill({ tel: '0750' })
  await waitForSave()
  mocks.setForm('permit', formOf({ phone: { ...text, __metadata: { __renamedFrom: ['tel'] } } }))
  if (where === 'a draft') {
    await page.reload()
    expect(page.findAll('[data-field="/phone"] input')[0].value).toBe('0750')
  }
  await page.send()
  expect(mocks.submissions.map(({ answers }) => answers)).toEqual([{ phone: '0750' }])
})
