import { continueForm, fillForm, fillPage, question, readErrors, sendForm, signIn } from '../src/testing/index.ts'
import { passport } from './support/examples.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectDraft, expectPage, notice } from './support/hooks.ts'
import { box, checkedId, nameOnly, oneFile } from './support/small-forms.ts'

test('signed-out, chosen in the address, asks for a sign-in and then works', async ({ page, open, user, faults }) => {
  faults.expect(/401/)
  await open('family')
  await page.goto('/forms/family?scenario=signed-out')
  await signIn(page, user)
  await expect(box(page, '/head/name')).toBeVisible()
})

test('sign-in-denied says so, and a later sign-in still returns to the form', async ({ page, mocks, faults }) => {
  faults.expect(/401/)
  mocks.setScenario('sign-in-denied')
  await page.goto('/forms/family')
  await action(page, 'sign-in').click()
  await page.getByRole('textbox').fill('Azad')
  await page.keyboard.press('Enter')
  await expect(notice(page, 'sign-in-failed')).toContainText('cancelled or refused')

  mocks.setScenario('default')
  await signIn(page)
  await expect(page).toHaveURL('/forms/family')
})

test('session-ends-midway keeps the form on screen until a new sign-in', async ({
  page,
  open,
  mocks,
  user,
  faults,
}) => {
  faults.expect(/401/)
  mocks.setScenario('session-ends-midway')
  await open(nameOnly)
  await fillPage(page, { name: 'Azad' })
  await expect(notice(page, 'session-ended')).toBeVisible()
  await expect(box(page, '/name')).toHaveValue('Azad')
  await signIn(page, user)
  await sendForm(page)
  expect(mocks.submissions).toMatchObject([{ user, answers: { name: 'Azad' } }])
})

test('slow-network holds replies back, and the form still goes', async ({ page, open, mocks }) => {
  await open(nameOnly)
  await fillForm(page, { name: 'Azad' })
  mocks.setScenario('slow-network')
  const asked = page.waitForResponse('**/submissions')
  await sendForm(page)
  expect((await asked).request().timing().responseStart).toBeGreaterThan(1400)
  expect(mocks.submissions).toHaveLength(1)
})

test("check-refused shows the service's own words, and nothing goes on", async ({ page, open, mocks }) => {
  mocks.setScenario('check-refused')
  await open(checkedId, 'ar')
  await fillForm(page, { id: '199012345678' })
  expect(await readErrors(page)).toEqual([{ pointer: '/id', message: 'لم تقبل الدائرة هذه الإجابة' }])
})

test("check-down is not the citizen's mistake, and a retry passes", async ({ page, open, mocks, faults }) => {
  faults.expect(/503/)
  mocks.setScenario('check-down')
  await open(checkedId)
  await fillForm(page, { id: '199012345678' })
  expect(await readErrors(page)).toEqual([{ pointer: '/id', message: expect.stringContaining('could not be checked') }])
  await expect(box(page, '/id')).not.toHaveAttribute('aria-invalid')

  mocks.setScenario('default')
  await action(page, 'retry').click()
  await expect(page.locator('[data-check]')).toHaveText('Checked')
  await sendForm(page)
  expect(mocks.submissions).toMatchObject([{ answers: { id: '199012345678' } }])
})

test('check-down at the moment of sending keeps the answers for another try', async ({ page, open, mocks, faults }) => {
  faults.expect(/503/)
  await open(checkedId)
  await fillForm(page, { id: '199012345678' })
  mocks.setScenario('check-down')
  await expect(sendForm(page)).rejects.toThrow('could not be checked just now')
  mocks.setScenario('default')
  await sendForm(page)
  expect(mocks.submissions).toHaveLength(1)
})

test('upload-fails-once shows on the question, and a retry attaches the file', async ({
  page,
  open,
  mocks,
  faults,
}) => {
  faults.expect(/mock-storage/)
  mocks.setScenario('upload-fails-once')
  await open(oneFile)
  await fillForm(page, { scan: pdfFile() })
  expect(await readErrors(page)).toEqual([
    { pointer: '/scan', message: expect.stringContaining('could not be uploaded') },
  ])
  await action(page, 'retry').click()
  await sendForm(page)
  expect(mocks.submissions).toMatchObject([{ answers: { scan: mocks.uploads.find(({ bytes }) => bytes)?.id } }])
})

for (const [scenario, storedAtFirst] of [
  ['submission-reply-lost', 1],
  ['submission-fails-once', 0],
] as const) {
  test(`${scenario} says that sending failed, and the retry makes one submission`, async ({
    page,
    open,
    mocks,
    faults,
  }) => {
    faults.expect(/\/submissions\)/, /412/)
    mocks.setScenario(scenario)
    await open(nameOnly)
    await fillForm(page, { name: 'Azad' })
    await expect(sendForm(page)).rejects.toThrow('Your answers are still here')
    expect(mocks.submissions).toHaveLength(storedAtFirst)
    const receipt = await sendForm(page)
    expect(mocks.submissions).toMatchObject([{ ...receipt, answers: { name: 'Azad' } }])
  })
}

test('server-rejects-field leads to the right step and question, then back to the review', async ({
  page,
  open,
  mocks,
  faults,
}) => {
  faults.expect(/422/)
  mocks.setScenario('server-rejects-field')
  await open('passport')
  await fillForm(page, passport)
  await continueForm(page)
  await expectPage(page, '1')
  expect(await readErrors(page)).toEqual([{ pointer: '/fullName', message: 'The office did not accept this answer' }])
  await page.locator('[data-error]').click()
  await expect(box(page, '/fullName')).toBeFocused()

  await fillPage(page, { fullName: 'Shilan Azad' })
  await continueForm(page)
  await expectPage(page, 'review')
  await sendForm(page)
  expect(mocks.submissions).toMatchObject([{ answers: { fullName: 'Shilan Azad' } }])
})

test("no-drafts leaves the tab's own copy working", async ({ page, open, mocks, faults }) => {
  faults.expect(/404.*\/draft/)
  mocks.setScenario('no-drafts')
  await open(nameOnly)
  await fillPage(page, { name: 'Azad' })
  await expectDraft(page, 'tab-only')
  await page.reload()
  await expect(box(page, '/name')).toHaveValue('Azad')
  await sendForm(page)
  expect([mocks.drafts.length, mocks.submissions.length]).toEqual([0, 1])
})

test('api-down gives every page one that says so, with a retry', async ({ page, open, mocks, faults }) => {
  faults.expect(/503/)
  await open('family')
  for (const [path, name] of Object.entries({ '/': 'forms', '/submissions': 'submissions', '/forms/family': '1' })) {
    mocks.setScenario('api-down')
    await page.goto(path)
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Sorry, the service is not available')
    mocks.setScenario('default')
    await action(page, 'retry').click()
    await expectPage(page, name)
  }
  await expect(question(page, '/head')).toBeVisible()
})
