import { continueForm, fillForm, fillPage, question, readAnswers, readErrors, sendForm } from '../src/testing/index.ts'
import { appointment, family, passport } from './support/examples.ts'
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

test('a step with no question that applies is skipped, both ways', async ({ page, open }) => {
  const step = (name: string) => ({ __labels: { ckb: name, ar: name, en: name }, fields: [name] })
  const asksSpouse = {
    if: { required: ['married'], properties: { married: { const: true } } },
    then: { properties: { spouse: text } },
  }
  const __metadata = { __steps: ['married', 'spouse', 'city'].map(step) }
  await open(formOf({ married: { type: 'boolean' }, city: text }, { ...asksSpouse, __metadata }))
  await fillPage(page, { married: false })
  await continueForm(page)
  await expect(question(page, '/city')).toBeVisible()
  await expect(page.getByText('Step 2 of 2')).toBeVisible()
  await action(page, 'back').click()
  await fillPage(page, { married: true })
  await continueForm(page)
  await expect(question(page, '/spouse')).toBeVisible()
})

test('the review cannot be reached by its address while an answer is missing', async ({ page, open }) => {
  const id = await open(twoSteps)
  await fillPage(page, { name: 'Azad' })
  await page.goto(`/forms/${id}/review`)
  await expect(page).toHaveURL(`/forms/${id}/steps/2`)
})

test('the review has labels, dates in words and file names, and Change leads there and back', async ({
  page,
  open,
}) => {
  await open('passport')
  await fillForm(page, passport)
  expect(await readAnswers(page)).toMatchObject({
    '/dateOfBirth': '21 March 1990',
    '/district': 'Shaqlawa',
    '/email': 'Not answered',
    '/hadPassport': 'Yes',
    '/photo': 'photo.png',
  })

  await page.getByRole('link', { name: 'Change Your name in English letters' }).click()
  await expect(box(page, '/latinName')).toBeFocused()
  await fillPage(page, { latinName: 'Shilan Karim' })
  await continueForm(page)
  await page.reload()
  await expect.poll(() => readAnswers(page)).toMatchObject({ '/latinName': 'Shilan Karim', '/photo': 'photo.png' })
})

for (const [language, written] of [
  ['ckb', /^(21|٢١)ی? ئازاری? (1990|١٩٩٠)$/],
  ['nkb', /^(21|٢١)ی? ئادار\S* (1990|١٩٩٠)$/],
  ['ar', /^(21|٢١) آذار (1990|١٩٩٠)$/],
] as const) {
  test(`a date is written in words in ${language}`, async ({ page, open }) => {
    await open(twoSteps, language)
    await fillForm(page, { name: 'Azad', born: '1990-03-21', city: 'Erbil' })
    expect((await readAnswers(page))['/born']).toMatch(written)
  })
}

for (const [id, answers, pointer, message] of [
  [
    'passport',
    { ...passport, dateOfBirth: family.children[0]?.dateOfBirth },
    '/dateOfBirth',
    'You must be at least 18',
  ],
  ['passport', { ...passport, nationalId: '999012345678' }, '/nationalId', 'not in the national register'],
  ['appointment', { ...appointment, from: '8am' }, '/from', '8:30'],
  ['appointment', { ...appointment, until: '9:00' }, '/until', '9:30'],
] as const) {
  test(`the ${id} form holds ${pointer} to its rule`, async ({ page, open }) => {
    await open(id)
    await fillForm(page, answers)
    expect(await readErrors(page)).toEqual([{ pointer, message: expect.stringContaining(message) }])
  })
}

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
