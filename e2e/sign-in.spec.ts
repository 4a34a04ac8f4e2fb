import { fillForm, sendForm, signIn, signOut } from '../src/testing/index.ts'
import { expect, test } from './support/fixtures.ts'
import { action, keptByBrowser } from './support/hooks.ts'
import { nameOnly } from './support/small-forms.ts'

test.beforeEach(({ faults }) => faults.expect(/401/))

test('signing in returns to the page that was asked for, in its language @both', async ({ page, user }) => {
  await page.goto('/forms/passport/steps/2?lang=ar')
  await signIn(page, user)
  await expect(page).toHaveURL('/forms/passport/steps/2?lang=ar')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('العنوان والاتصال')
  await expect(page.locator('[data-user]')).toHaveText(user)
})

test('the list of forms leads to each form, and signing out does not sign in again @server', async ({ page, user }) => {
  await page.goto('/')
  await signIn(page, user)
  // Other tests may have put copies of the form on this server.
  await page.locator('a[href^="/forms/family"]', { hasText: 'Family registration' }).click()
  await expect(page).toHaveURL('/forms/family/start')
  await action(page, 'start').click()
  await expect(page).toHaveURL('/forms/family')
  await expect(page.getByRole('heading', { level: 1 })).toBeFocused()

  await signOut(page)
  await expect(page).toHaveURL('/signed-out')
  await action(page, 'sign-in').click()
  await expect(page.locator('input[name="name"]')).toHaveValue('')
})

test('no token reaches the browser @server', async ({ page, context, site, user }) => {
  const traffic: Promise<unknown>[] = []
  const authorizations: Promise<string | null>[] = []
  page.on('request', (request) => authorizations.push(request.headerValue('authorization')))
  page.on('response', (response) => {
    const isData = response.request().resourceType() === 'fetch'
    traffic.push(Promise.all([response.url(), response.allHeaders(), isData && response.text().catch(() => '')]))
  })
  await site.setForm('tokens', nameOnly)
  await page.goto('/forms/tokens')
  await signIn(page, user)
  await fillForm(page, { name: 'Azad' })
  await sendForm(page)

  const cookies = await context.cookies()
  const seen = JSON.stringify([await Promise.all(traffic), cookies, await keptByBrowser(page)])
  expect(seen).toContain(user)
  expect(seen).not.toMatch(/eyJ[\w-]+\.[\w-]+\.|(access|refresh|id)_token/)
  expect((await Promise.all(authorizations)).filter(Boolean)).toEqual([])
  expect(cookies.filter(({ httpOnly }) => !httpOnly)).toEqual([])
  expect(cookies).toContainEqual(expect.objectContaining({ name: 'daxwaz-session', sameSite: 'Strict' }))
})
