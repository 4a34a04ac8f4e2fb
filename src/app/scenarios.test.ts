import { FORM_PATH, openForm, signedIn, USER, wait, waitForSave } from './test-support/harness.ts'
import { expect, it } from 'vitest'
import { formOf, nameOnly, pdf, text, twoSteps, upload } from './test-support/forms.ts'

const checkedId = formOf({ id: { ...text, __metadata: { __validationApi: '/national-id' } } })
const ID = { id: '199012345678' }

it('signed-out, chosen in the address, asks for a sign-in and then works', async () => {
  const { page } = await openForm(nameOnly)
  await page.goto(`${FORM_PATH}?scenario=signed-out`)
  expect(page.name).toBe('sign-in')
  await page.signIn(USER)
  expect(page.name).toBe('1')
})

it('sign-in-denied says so, and a later sign-in still returns to the form', async () => {
  const { page, mocks } = await openForm(nameOnly, { scenario: 'sign-in-denied' })
  await page.signIn(USER)
  expect(page.notice('sign-in-failed')).toContain('cancelled or refused')
  mocks.setScenario('default')
  await page.signIn(USER)
  expect([page.address, page.name]).toEqual([FORM_PATH, '1'])
})

it('session-ends-midway keeps the form on screen until a new sign-in', async () => {
  const { page, mocks } = await openForm(nameOnly, { scenario: 'session-ends-midway' })
  await page.fill({ name: 'Azad' })
  await waitForSave()
  expect(page.notice('session-ended')).toContain('You have been signed out')
  expect(page.input('/name').value).toBe('Azad')
  await page.signIn(USER)
  await page.send()
  expect(mocks.submissions).toMatchObject([{ user: USER, answers: { name: 'Azad' } }])
})

it('slow-network holds replies back, and the form still goes', async () => {
  const { page, mocks } = await openForm(nameOnly)
  await page.fill({ name: 'Azad' })
  await waitForSave()
  mocks.setScenario('slow-network')
  await page.send()
  await wait(1000)
  expect([page.text(), mocks.submissions]).toEqual([expect.stringContaining('Sending…'), []])
  await wait(4000)
  expect([page.name, mocks.submissions.length]).toEqual(['receipt', 1])
})

it("check-refused shows the service's own words, and nothing goes on", async () => {
  const { page } = await signedIn(checkedId, { scenario: 'check-refused' })
  await page.goto(`${FORM_PATH}?lang=ar`)
  await page.fill(ID)
  await page.press('continue')
  expect([page.name, page.errors]).toEqual(['1', { '/id': 'لم تقبل الدائرة هذه الإجابة' }])
})

it("check-down is not the citizen's mistake, and a retry passes", async () => {
  const { page, mocks } = await openForm(checkedId, { scenario: 'check-down' })
  await page.fill(ID)
  await page.press('continue')
  expect(page.errors).toEqual({ '/id': expect.stringContaining('could not be checked') })
  expect(page.input('/id').hasAttribute('aria-invalid')).toBe(false)
  mocks.setScenario('default')
  await page.press('retry')
  expect(page.text('[data-check]')).toBe('Checked')
  await page.send()
  expect(mocks.submissions).toMatchObject([{ answers: ID }])
})

it('check-down at the moment of sending keeps the answers for another try', async () => {
  const { page, mocks } = await openForm(checkedId)
  await page.fill(ID)
  await page.press('continue')
  mocks.setScenario('check-down')
  await page.send()
  expect(page.notice('unchecked')).toContain('could not be checked just now')
  mocks.setScenario('default')
  await page.send()
  expect(mocks.submissions).toMatchObject([{ answers: ID }])
})

it('upload-fails-once shows on the question, and a retry attaches the file', async () => {
  const { page, mocks } = await openForm(formOf({ scan: upload }), { scenario: 'upload-fails-once' })
  await page.fill({ scan: [pdf()] })
  await page.press('continue')
  expect(page.errors).toEqual({ '/scan': expect.stringContaining('could not be uploaded') })
  await page.press('retry')
  await page.send()
  expect(mocks.submissions).toMatchObject([{ answers: { scan: mocks.uploads.find(({ bytes }) => bytes).id } }])
})

it.each([
  ['upload-infected', 'contains a virus'],
  ['scanner-down', 'could not be checked for viruses just now'],
])('%s says so on the question, and the other answers are kept', async (scenario, words) => {
  const { page, mocks } = await openForm(formOf({ name: text, scan: upload }), { scenario })
  await page.fill({ name: 'Azad', scan: [pdf()] })
  await page.press('continue')
  expect(page.errors).toEqual({ '/scan': expect.stringContaining(words) })
  if (scenario === 'scanner-down') {
    mocks.setScenario('default')
    await page.press('retry')
  } else {
    expect(page.text()).not.toContain('Try again')
    await page.press('remove')
    await page.fill({ scan: [pdf()] })
  }
  await page.send()
  expect(mocks.submissions).toMatchObject([{ answers: { name: 'Azad', scan: mocks.uploads[1].id } }])
})

it.each([
  ['submission-reply-lost', 1],
  ['submission-fails-once', 0],
])('%s says that sending failed, and the retry makes one submission', async (scenario, storedAtFirst) => {
  const { page, mocks } = await openForm(nameOnly, { scenario })
  await page.fill({ name: 'Azad' })
  await page.send()
  expect(page.text()).toContain('Your answers are still here')
  expect(mocks.submissions).toHaveLength(storedAtFirst)
  await page.send()
  expect(mocks.submissions).toMatchObject([{ reference: page.text('[data-reference]'), answers: { name: 'Azad' } }])
})

it('server-rejects-field leads to the right step and question, then back to the review', async () => {
  const { page, mocks } = await openForm(twoSteps, { scenario: 'server-rejects-field' })
  await page.fill({ name: 'Azad' })
  await page.press('continue')
  await page.fill({ city: 'Erbil' })
  await page.send()
  expect([page.name, page.errors]).toEqual(['1', { '/name': 'The office did not accept this answer' }])
  await page.click('[data-error]')
  expect(document.activeElement.id).toBe(page.input('/name').id)
  await page.fill({ name: 'Shilan Azad' })
  await page.press('continue')
  expect(page.name).toBe('review')
  await page.send()
  expect(mocks.submissions).toMatchObject([{ answers: { name: 'Shilan Azad' } }])
})

it('no-validator has the page compile its own, which finds errors and lets the form go', async () => {
  const { page, mocks } = await openForm(formOf({ name: { ...text, minLength: 3 } }), { scenario: 'no-validator' })
  await page.fill({ name: 'A' })
  await page.press('continue')
  expect(Object.keys(page.errors)).toEqual(['/name'])
  await page.fill({ name: 'Azad' })
  await page.send()
  expect(mocks.submissions).toMatchObject([{ answers: { name: 'Azad' } }])
  expect(page.requests.filter((request) => request.includes('/validators/'))).toEqual([])
})

it("no-drafts leaves the tab's own copy working", async () => {
  const { page, mocks } = await openForm(nameOnly, { scenario: 'no-drafts' })
  await page.fill({ name: 'Azad' })
  await waitForSave()
  expect(page.draftStatus).toBe('tab-only')
  await page.reload()
  expect(page.input('/name').value).toBe('Azad')
  await page.send()
  expect([mocks.drafts.length, mocks.submissions.length]).toEqual([0, 1])
})

it.each(Object.entries({ '/': 'forms', '/submissions': 'submissions', [FORM_PATH]: '1' }))(
  'api-down gives %s a page that says so, with a retry',
  async (path, name) => {
    const { page, mocks } = await signedIn(nameOnly, { scenario: 'api-down' })
    await page.goto(path)
    expect(page.text('h1')).toBe('Sorry, the service is not available')
    mocks.setScenario('default')
    await page.press('retry')
    expect(page.name).toBe(name)
  },
)
