import { continueForm, fillForm, fillPage, readAnswers, readErrors, sendForm } from '../src/testing/index.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectPage } from './support/hooks.ts'
import { box, formOf, text, twoSteps } from './support/small-forms.ts'

test('each step is checked on Continue, and has its own address, title and focus', async ({ page, open }) => {
  const heading = page.getByRole('heading', { level: 1 })
  const id = await open(twoSteps)
  await expect(page.getByText('Step 1 of 2')).toBeVisible()
  await continueForm(page)
  expect((await readErrors(page)).map(({ pointer }) => pointer)).toEqual(['/name'])
  await expect(page).toHaveTitle(/^Error: You – Permit/)

  await fillPage(page, { name: 'Azad' })
  await continueForm(page)
  await expect(page).toHaveURL(`/forms/${id}/steps/2`)
  await expect(page).toHaveTitle(/^Your city – Permit/)
  await expect(page.getByText('Step 2 of 2')).toBeVisible()
  await expect(heading).toBeFocused()
  expect(await readErrors(page)).toEqual([])

  await page.goBack()
  await expect(heading).toHaveText('You')
  await expect(heading).toBeFocused()
  await page.goForward()
  await action(page, 'back').click()
  await expect(box(page, '/name')).toHaveValue('Azad')
})

test('the review’s address works once no answer is missing', async ({ page, open }) => {
  const id = await open(twoSteps)
  await fillPage(page, { name: 'Azad' })
  await page.goto(`/forms/${id}/review`)
  await expect(page).toHaveURL(`/forms/${id}/steps/2`)

  await fillForm(page, { city: 'Erbil', scan: pdfFile() })
  await page.getByRole('link', { name: 'Change Name' }).click()
  await expect(box(page, '/name')).toBeFocused()
  await fillPage(page, { name: 'Aram' })
  await continueForm(page)
  await page.reload()
  await expect.poll(() => readAnswers(page)).toMatchObject({ '/name': 'Aram', '/scan': 'scan.pdf' })
})

test('sent forms are listed newest first, each with the form as it was then @both', async ({ page, open, site }) => {
  const id = await open(twoSteps)
  await fillForm(page, { name: 'First', city: 'Erbil' })
  const first = await sendForm(page)
  await site.setForm(id, formOf({ nickname: text }))
  await open(id)
  await fillForm(page, { nickname: 'Second' })
  const second = await sendForm(page)

  await page.getByRole('link', { name: 'Sent forms' }).click()
  await expect(page.locator('[data-submission]')).toContainText([second.reference, first.reference])
  await page.locator(`[data-submission="${first.id}"] a`).click()
  await expectPage(page, 'receipt')
  expect(await readAnswers(page)).toMatchObject({ '/name': 'First', '/city': 'Erbil' })
})
