import { group, text } from '../src/core/test-support/forms.ts'
import { fillForm, fillPage } from '../src/testing/index.ts'
import { audit } from './support/audit.ts'
import { expect, test } from './support/fixtures.ts'
import { sentAnswers } from './support/shortcuts.ts'

const plan = { ...text, __metadata: { __maxWords: 3 } }
const needs = { type: 'array', items: { enum: ['none', 'desk', 'van'] }, __metadata: { __exclusive: ['none'] } }
const items = group({ name: text, plan, needs }, { title: 'Partner', required: ['name'] })
const schema = group({ partners: { type: 'array', items, __metadata: { __rows: 'one-at-a-time' } } })

test('a list is filled a row at a time, with a word limit and an exclusive choice', async ({ page, open }) => {
  await open(schema)
  const ava = { name: 'Ava', needs: ['none'] }
  await fillPage(page, { partners: [ava, { name: 'Dara', plan: 'one two three four' }] })
  await expect(page.locator('[data-error="/partners/1/plan"]')).toBeVisible()
  await audit(page, 'a row', { axeIn: ['ckb'] })
  await expect(page).toHaveTitle(/Partner.* 2|2.*Partner/)
  await page.goBack()
  await expect(page.locator('[data-row]')).toHaveCount(2)
  await audit(page, 'the summary of rows', { axeIn: ['ckb'] })

  const answers = { partners: [{ ...ava, needs: ['desk', 'van'] }] }
  await fillForm(page, answers)
  expect(await sentAnswers(page)).toEqual(answers)
})
