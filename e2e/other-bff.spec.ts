import { startTestServer } from '../src/server/test-support/test-server.ts'
import { fillForm, sendForm, signIn } from '../src/testing/index.ts'
import { asStored, passport } from './support/examples.ts'
import { test as base, expect } from './support/fixtures.ts'
import { action, expectDraft, expectPage } from './support/hooks.ts'
import { startStandInBff, type StandInBff } from './support/stand-in-bff.ts'

const test = base.extend<{ bff: StandInBff }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async bff({}, use) {
    const bff = await startStandInBff()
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

test("an API that refuses the BFF's token is the service's fault, and no reason to sign in", async ({ page, bff }) => {
  const api = await startTestServer()
  bff.state.upstream = { url: api.url, token: async () => 'opaque' }
  try {
    await page.goto('/')
    await signIn(page)
    await expectPage(page, 'misconfigured')
    await expect(action(page, 'sign-in')).toHaveCount(0)
  } finally {
    await api.stop()
  }
})

test('two tabs that come back online refresh the token once', async ({ page, context, bff }) => {
  await page.goto('/')
  await signIn(page)
  await expectPage(page, 'forms')
  const other = await context.newPage()
  await other.goto('/')
  await expectPage(other, 'forms')
  // Long enough for both to count as idle.
  await page.waitForTimeout(1100)
  bff.state.token = 'expired'
  await Promise.all(
    [page, other].map((tab) =>
      Promise.all([
        tab.waitForResponse('**/userinfo'),
        tab.evaluate(() => ['offline', 'online'].forEach((type) => dispatchEvent(new Event(type)))),
      ]),
    ),
  )
  expect(bff.state).toMatchObject({ token: 'valid', refreshes: 1 })
})
