import { fillPage, signIn, signOut } from '../src/testing/index.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectPage, keptByBrowser } from './support/hooks.ts'
import { box, nameOnly } from './support/small-forms.ts'

const SECRET = 'Private answer'

test.beforeEach(async ({ page, open, faults }) => {
  faults.expect(/401/)
  await open(nameOnly)
  await fillPage(page, { name: SECRET })
  expect(await keptByBrowser(page)).toContain(SECRET)
})

test('signing out clears the browser, Back shows nothing, and the draft waits for its owner @both', async ({
  page,
  user,
}) => {
  const form = page.url()
  await signOut(page)
  const kept = await keptByBrowser(page)
  expect(kept).not.toContain(SECRET)
  expect(kept).not.toContain(user)

  await page.goBack()
  await expectPage(page, 'sign-in')
  await signIn(page, `After ${user}`)
  await expect(page).toHaveURL(form)
  await expect(box(page, '/name')).toHaveValue('')

  await signOut(page)
  await page.goto(form)
  await signIn(page, user)
  await expect(box(page, '/name')).toHaveValue(SECRET)
})

test("signing out after the session has lapsed still ends the provider's @server", async ({ page, context }) => {
  await context.clearCookies({ name: 'daxwaz-session' })
  await Promise.all([
    page.waitForRequest((request) => request.isNavigationRequest() && request.url().endsWith('/auth/logout')),
    signOut(page),
  ])
  await action(page, 'sign-in').click()
  await expect(page.locator('input[name="name"]')).toBeVisible()
})

test('signing out in one tab clears the others', async ({ page, context }) => {
  const other = await context.newPage()
  await other.goto('/')
  await expectPage(other, 'forms')
  await signOut(other)
  await expectPage(page, 'signed-out')
  expect(await keptByBrowser(page)).not.toContain(SECRET)
})
