import type { Page } from '@playwright/test'
import { fillPage, question, readErrors, signIn, signOut } from '../src/testing/index.ts'
import { waitForForm } from '../src/testing/journey.ts'
import { expect, startSession, test } from './support/fixtures.ts'
import { action, expectDraft, expectPage, failDraftSaves, holdRequests } from './support/hooks.ts'
import { box, formOf, text, twoSteps } from './support/small-forms.ts'

const SCRIPTS = '**/*.js'

const everyControl = formOf(
  {
    name: text,
    story: { ...text, maxLength: 2000 },
    born: { ...text, format: 'date' },
    rents: { type: 'boolean' },
    city: { enum: Array.from({ length: 12 }, (_, index) => `city ${index}`) },
    needs: { type: 'array', uniqueItems: true, items: { enum: ['water', 'power', 'road'] } },
    scan: { ...text, __metadata: { __isUpload: true } },
    phones: { type: 'array', items: text },
  },
  {
    required: ['name'],
    if: { required: ['rents'], properties: { rents: { const: true } } },
    then: { properties: { landlord: text } },
  },
)

const draftOf = async (page: Page, id: string) =>
  (await (await page.request.get(`/api/forms/${id}/draft`)).json()).answers

/** Loads the page again with no script but its inline one, until the function that this gives is called. */
async function reloadWithoutApp(page: Page): Promise<() => Promise<void>> {
  const release = await holdRequests(page, SCRIPTS)
  await page.reload({ waitUntil: 'commit' })
  return async () => {
    release()
    await waitForForm(page)
  }
}

test('all that is typed, ticked, chosen and pressed before the app has run is kept @server', async ({ page, open }) => {
  const warnings: string[] = []
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()))
  const id = await open(everyControl)
  await fillPage(page, { story: 'Once', needs: ['water'] })
  await expectDraft(page, 'saved')

  const start = await reloadWithoutApp(page)
  await expect(page.locator('textarea')).toHaveValue('Once')
  await page.locator('textarea').fill('Once\nupon a time')
  await box(page, '/born').fill('1990-03-21')
  await question(page, '/rents').locator('[value="false"]').check()
  await question(page, '/rents').locator('[value="true"]').check()
  await page.locator('select').selectOption({ index: 4 })
  await question(page, '/needs').locator('[value="water"]').uncheck()
  await question(page, '/needs').locator('[value="road"]').check()
  await box(page, '/scan').setInputFiles({
    name: 'a.pdf',
    mimeType: 'application/pdf',
    buffer: Buffer.from('%PDF-1.4'),
  })
  await action(page, 'add').click()
  const name = await box(page, '/name').elementHandle()
  await box(page, '/name').pressSequentially('Ad')
  await page.keyboard.press('ArrowLeft')
  await start()
  await page.keyboard.type('za')

  expect(await name?.evaluate((input) => input === document.activeElement)).toBe(true)
  await expect(box(page, '/landlord')).toBeVisible()
  await expect
    .poll(() => draftOf(page, id))
    .toEqual({
      name: 'Azad',
      story: 'Once\nupon a time',
      born: { day: '21', month: '03', year: '1990' },
      rents: true,
      city: 'city 3',
      needs: ['road'],
      scan: expect.any(String),
      phones: [null],
    })
  expect(warnings.filter((warning) => !warning.includes('blocked by Playwright'))).toEqual([])
})

test("early keys outlast a reload, join the tab's newer answers, and Enter goes on @server", async ({
  page,
  open,
  faults,
}) => {
  faults.expect(/ERR_FAILED/)
  await open(formOf({ name: text, job: text, city: text }, { required: ['city'] }))
  await failDraftSaves(page)
  await fillPage(page, { name: 'Only in the tab' })

  const start = await reloadWithoutApp(page)
  await box(page, '/job').fill('Early')
  await expect(box(page, '/name')).toBeHidden()
  await page.reload({ waitUntil: 'commit' })
  await expect(box(page, '/job')).toHaveValue('Early')
  await box(page, '/job').press('Enter')
  await start()

  await expect(page.locator('[data-error-summary]')).toBeFocused()
  expect((await readErrors(page)).map(({ pointer }) => pointer)).toEqual(['/city'])
  await expect(box(page, '/name')).toHaveValue('Only in the tab')
  await expect(box(page, '/job')).toHaveValue('Early')
})

test('a link on another site leads to the step, in the language last used @server', async ({
  page,
  site,
  user,
  faults,
}) => {
  faults.expect(/401/)
  await site.setForm('linked', twoSteps)
  await page.goto('/forms/linked?lang=ar')
  await signIn(page, user)
  await holdRequests(page, SCRIPTS)
  const elsewhere = site.url.replace('127.0.0.1', 'localhost')
  await page.route(`${elsewhere}/`, (route) =>
    route.fulfill({ contentType: 'text/html', body: `<a href="${site.url}/forms/linked/steps/2">Apply</a>` }),
  )
  await page.goto(elsewhere)
  const arrival = page.waitForRequest('**/steps/2')
  await page.locator('a').click()

  expect(await (await arrival).headerValue('cookie')).not.toContain('daxwaz-session')
  await expectPage(page, '2')
  await expect(page.locator('h1')).toHaveText('المدينة')
  await expect(page).toHaveTitle(/^المدينة/)
})

test("Back does not put what one citizen typed into the next one's page @server", async ({
  page,
  open,
  user,
  faults,
}) => {
  faults.expect(/401/)
  const id = await open(formOf({ email: { ...text, format: 'email' }, name: text }))
  const release = await holdRequests(page, SCRIPTS)
  await page.reload({ waitUntil: 'commit' })
  await box(page, '/email').pressSequentially('first@example.org')
  await page.goto('/', { waitUntil: 'commit' })
  release()
  await signOut(page)
  await startSession(page.context(), `After ${user}`)
  while (!page.url().includes(id)) await page.goBack()
  await waitForForm(page)

  await fillPage(page, { name: 'Second' })
  await expect.poll(() => draftOf(page, id)).toEqual({ name: 'Second' })
  await expect(box(page, '/email')).toHaveValue('')
})
