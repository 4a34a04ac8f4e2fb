import { LANGUAGES } from '../src/core/languages.ts'
import {
  continueForm,
  fillForm,
  fillPage,
  readAnswers,
  sendForm,
  signIn,
  switchLanguage,
} from '../src/testing/index.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectDraft, expectPage, failDraftSaves, holdRequests, notice } from './support/hooks.ts'
import { box, nameOnly, twoSteps } from './support/small-forms.ts'

test('a reload in the middle of a word', async ({ page, open, faults }) => {
  faults.expect(/ERR_FAILED/)
  await open(twoSteps)
  await failDraftSaves(page)
  await box(page, '/born').fill('3')
  await box(page, '/name').pressSequentially('Shil')
  await page.reload()
  await expect(box(page, '/name')).toHaveValue('Shil')
  await expect(box(page, '/born')).toHaveValue('3')
})

test('Back, to an earlier step and out of the form', async ({ page, open, faults }) => {
  faults.expect(/ERR_FAILED/)
  const id = await open(twoSteps)
  await failDraftSaves(page)
  await page.goto('/')
  await page.locator(`[data-form="${id}"] a`).click()
  await fillPage(page, { name: 'Azad' })
  await continueForm(page)
  await box(page, '/city').pressSequentially('Erb')
  await page.goBack()
  await expect(box(page, '/name')).toHaveValue('Azad')
  await page.goBack()
  await expect(page.locator(`[data-form="${id}"] [data-has-draft]`)).toBeVisible()
  await page.goForward()
  await expect(box(page, '/name')).toHaveValue('Azad')
  await page.goForward()
  await expect(box(page, '/city')).toHaveValue('Erb')
})

test('a change of language, also while a file is on its way', async ({ page, open }) => {
  await open(twoSteps)
  await fillPage(page, { name: 'Azad' })
  await continueForm(page)
  const release = await holdRequests(page, '**/mock-storage/*')
  await box(page, '/scan').setInputFiles(pdfFile())
  await box(page, '/city').pressSequentially('Erb')
  for (const language of LANGUAGES) {
    await switchLanguage(page, language)
    await expect(box(page, '/city')).toBeFocused()
  }
  await page.keyboard.type('il')
  release()
  await continueForm(page)
  expect(await readAnswers(page)).toMatchObject({ '/name': 'Azad', '/city': 'Erbil', '/scan': 'scan.pdf' })
})

test('going offline and coming back @server', async ({ page, context, open, submitted, faults }) => {
  faults.expect(/ERR_INTERNET_DISCONNECTED/)
  await open(twoSteps)
  await context.setOffline(true)
  await fillForm(page, { name: 'Azad', city: 'Erbil' })
  await expectDraft(page, 'not-saved')
  await expect(sendForm(page)).rejects.toThrow('Your answers are still here')
  await page.locator('[data-language="ar"]').click()
  await expect(page.getByText('That language could not be loaded')).toBeVisible()

  await context.setOffline(false)
  await expectDraft(page, 'saved')
  await switchLanguage(page, 'ar')
  await sendForm(page)
  expect(await submitted()).toMatchObject([{ answers: { name: 'Azad', city: 'Erbil' } }])
})

test('the session ending at Send, and a new sign-in @server', async ({
  page,
  context,
  open,
  user,
  submitted,
  faults,
}) => {
  faults.expect(/401|ERR_FAILED/)
  await open(twoSteps)
  await failDraftSaves(page)
  await fillForm(page, { name: 'Azad', city: 'Erbil', scan: pdfFile() })
  await context.clearCookies()
  await continueForm(page)
  await expect(notice(page, 'session-ended')).toBeVisible()
  await signIn(page, user)
  await expectPage(page, 'review')
  await sendForm(page)
  expect(await submitted()).toMatchObject([{ answers: { name: 'Azad', city: 'Erbil', scan: expect.any(String) } }])
})

test('a double click sends once, and so does an impatient third', async ({ page, open, submitted }) => {
  const posts: string[] = []
  page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()))
  await open(nameOnly)
  await fillPage(page, { name: 'Azad' })
  await action(page, 'continue').dblclick()
  await expectPage(page, 'review')
  const release = await holdRequests(page, '**/submissions')
  await action(page, 'send').dblclick()
  await expect(page.getByText('Sending…')).toBeVisible()
  await action(page, 'send').click()
  release()
  await expectPage(page, 'receipt')
  expect(posts).toHaveLength(1)
  expect(await submitted()).toHaveLength(1)

  await page.goBack()
  await expect(box(page, '/name')).toHaveValue('')
})
