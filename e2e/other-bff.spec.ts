import { fillForm, fillPage, sendForm, signIn, signOut } from '../src/testing/index.ts'
import { asStored, passport } from './support/examples.ts'
import { pdfFile } from './support/files.ts'
import { test as base, expect } from './support/fixtures.ts'
import { action, expectDraft, expectPage, keptByBrowser, notice } from './support/hooks.ts'
import { box, nameOnly } from './support/small-forms.ts'
import { startStandInBff, type StandInBff } from './support/stand-in-bff.ts'

const test = base.extend<{ flavour: 'dit' | 'oauth2-proxy'; bff: StandInBff }>({
  flavour: ['dit', { option: true }],
  async bff({ flavour }, use) {
    const bff = await startStandInBff(flavour)
    bff.api.setForm('note', nameOnly)
    await use(bff)
    await bff.close()
  },
  baseURL: ({ bff }, use) => use(bff.url),
})

// The stand-in passes no `Prefer` header on, so a missing draft is a 404.
test.beforeEach(({ faults }) => faults.expect(/401/, /404.*\/draft/))

const requestsTo = ({ state }: StandInBff, path: string) => state.requests.filter(({ url }) => url.pathname === path)

test("the paths, the prefix and the office's name and logo come from config.json", async ({ page, bff }) => {
  await page.goto('/forms/passport')
  await signIn(page)
  await expect(page).toHaveTitle(/Erbil Passport Office$/)
  await expect(page.getByRole('banner').locator('img[src="/crest.svg"]')).toHaveJSProperty('naturalWidth', 36)
  await fillForm(page, passport)
  await expectDraft(page, 'saved')
  await sendForm(page)
  expect(bff.api.submissions).toMatchObject([{ answers: asStored(passport) }])
  expect(bff.state.requests.map(({ url }) => url.pathname).filter((path) => /^\/(api|auth)\//.test(path))).toEqual([])
})

test('a sign-in that lands on / without the cookie still returns to the form', async ({ page, bff }) => {
  await page.goto('/forms/passport/steps/2?lang=ckb')
  await signIn(page)
  await expect(page).toHaveURL('/forms/passport/steps/2?lang=ckb')
  expect(requestsTo(bff, '/')).toMatchObject([{ hasCookie: false }])
  await page.goto('/')
  await expectPage(page, 'forms')
})

test('a way back that is not local is not followed', async ({ page, bff }) => {
  await page.goto('/')
  await signIn(page)
  const elsewhere = `${new URL(bff.url.replace('127.0.0.1', 'localhost')).host}/forms/note`
  for (const path of [`http://${elsewhere}`, `//${elsewhere}`, `/\\${elsewhere}`, `/\t/${elsewhere}`]) {
    await page.evaluate((wayBack) => sessionStorage.setItem('daxwaz:return', JSON.stringify(wayBack)), path)
    await page.reload()
    await expectPage(page, 'forms')
    await expect(page).toHaveURL('/')
    expect(await keptByBrowser(page)).not.toContain('daxwaz:return')
  }
})

test('a refused sign-in is shown, and is not tried again by itself', async ({ page, bff }) => {
  await page.goto('/forms/note')
  await action(page, 'sign-in').click()
  await page.getByRole('button', { name: 'Deny' }).click()
  await expect(notice(page, 'sign-in-failed')).toContainText('cancelled or refused')
  await page.waitForLoadState('networkidle')
  expect(requestsTo(bff, '/bff/login')).toHaveLength(1)
  await signIn(page)
  await expect(page).toHaveURL('/forms/note')
})

test('a reloaded callback shows no error while the session is fine', async ({ page, bff }) => {
  await page.goto('/')
  await signIn(page)
  await page.goto(String(bff.state.requests.find(({ url }) => url.pathname.startsWith('/callback/'))?.url))
  await expectPage(page, 'forms')
  expect(requestsTo(bff, '/').at(-1)?.url.search).toBe('?error=invalid_grant')
  await expect(page).toHaveURL('/')
  await expect(notice(page, 'sign-in-failed')).toHaveCount(0)
})

test('signed out, even the list of forms asks for a sign-in, and signing out shows no bare 401', async ({
  page,
  context,
}) => {
  await page.goto('/')
  await expectPage(page, 'sign-in')
  await signIn(page)
  await expectPage(page, 'forms')
  await context.clearCookies()
  await signOut(page)
  await expectPage(page, 'signed-out')
})

test.describe('with a form open', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/forms/note')
    await signIn(page)
    await fillPage(page, { name: 'Aza' })
    await expectDraft(page, 'saved')
  })

  test('a dead refresh token brings the offer of a new sign-in, answers kept', async ({ page, bff, faults }) => {
    faults.expect(/500.*userinfo/)
    bff.state.token = 'dead'
    await fillPage(page, { name: 'Azad' })
    await expect(notice(page, 'session-ended')).toBeVisible()
    await page.reload()
    await expectPage(page, 'sign-in')
    await signIn(page)
    await sendForm(page)
    expect(bff.api.submissions).toMatchObject([{ answers: { name: 'Azad' } }])
  })

  test("signing out with a dead refresh token still ends the BFF's session", async ({ page, bff, faults }) => {
    faults.expect(/500.*userinfo/)
    bff.state.token = 'dead'
    await signOut(page)
    expect(requestsTo(bff, '/bff/logout')).toHaveLength(1)
  })

  test('at the start, one request refreshes the token before any other goes', async ({ page, bff }) => {
    bff.state.token = 'expired'
    await page.reload()
    await expect(box(page, '/name')).toHaveValue('Aza')
    expect(bff.state).toMatchObject({ token: 'valid', refreshes: 1 })
  })

  test('a 401 is tried once more, and no more than once', async ({ page, bff }) => {
    await fillForm(page, {})
    bff.state.stray401s = 3
    await expect(sendForm(page)).rejects.toThrow('Your answers are still here')
    expect(bff.state.stray401s).toBe(1)
    await sendForm(page)
    expect(bff.api.submissions).toHaveLength(1)
  })

  for (const status of [500, 504] as const) {
    test(`a ${status} is an outage, not a sign-out`, async ({ page, bff, faults }) => {
      faults.expect(new RegExp(`${status}.*/gateway/`))
      bff.state.apiFailure = status
      await fillForm(page, { name: 'Azad' })
      await expect(sendForm(page)).rejects.toThrow('Your answers are still here')
      await page.reload()
      await expectPage(page, 'outage')
      bff.state.apiFailure = undefined
      await action(page, 'retry').click()
      await sendForm(page)
      expect(bff.api.submissions).toMatchObject([{ answers: { name: 'Azad' } }])
    })
  }

  test('nothing is sent as plain text, which the BFF would cap', async ({ page, bff }) => {
    await sendForm(page)
    const bodies = bff.state.requests.filter(({ method }) => method === 'PUT' || method === 'POST')
    expect(bodies.map(({ type }) => type)).toEqual(['application/json', 'application/json'])
  })
})

test('after idling, of ten requests at once one refreshes the token first', async ({ page, bff }) => {
  await page.clock.install()
  await page.goto('/forms/family')
  await signIn(page)
  await page.clock.fastForward('10:00')
  bff.state.token = 'expired'
  await box(page, '/documents').setInputFiles(Array.from({ length: 10 }, (_, index) => pdfFile(`${index}.pdf`)))
  await expect(page.locator('[data-upload="done"]')).toHaveCount(10)
  expect(bff.state).toMatchObject({ token: 'valid', refreshes: 1 })
})

test('the stand-in does end the grant when requests race', async ({ bff }) => {
  bff.state.token = 'expired'
  const race = Array.from({ length: 10 }, () =>
    fetch(`${bff.url}/gateway/v1/forms`, { headers: { Cookie: 'bff=session' } }),
  )
  expect((await Promise.all(race)).map(({ status }) => status)).toContain(401)
  expect(bff.state.token).toBe('dead')
})

test.describe('behind oauth2-proxy', () => {
  test.use({ flavour: 'oauth2-proxy' })

  test('a user with no `sub` signs in, keeps their answers over a reload, sends and signs out', async ({
    page,
    bff,
  }) => {
    await page.goto('/forms/note')
    await signIn(page)
    await expect(page.locator('[data-user]')).toHaveText('azad@example.test')
    await fillPage(page, { name: 'Azad' })
    await page.reload()
    await sendForm(page)
    await signOut(page)
    expect(bff.api.submissions).toMatchObject([{ answers: { name: 'Azad' } }])
    expect(requestsTo(bff, '/oauth2/sign_out')).toHaveLength(1)
  })
})
