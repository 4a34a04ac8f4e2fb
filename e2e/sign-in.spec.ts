import { fillForm, sendForm, signIn, signOut } from '../src/testing/index.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectPage, keptByBrowser } from './support/hooks.ts'
import { nameOnly } from './support/small-forms.ts'

test.beforeEach(({ faults }) => faults.expect(/401/))

test('signing in returns to the page that was asked for, in its language @both', async ({ page, user }) => {
  await page.goto('/forms/passport/steps/2?lang=ar')
  await signIn(page, user)
  await expect(page).toHaveURL('/forms/passport/steps/2?lang=ar')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('العنوان والاتصال')
  await expect(page.locator('[data-user]')).toHaveText(user)
})

test('the list of forms leads to each form, and signing out does not sign in again @both', async ({ page, user }) => {
  await page.goto('/')
  await signIn(page, user)
  await page.getByRole('link', { name: 'Family registration' }).click()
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

test('a form for invited users says so to anyone else @both', async ({ page, site, user, faults }) => {
  faults.expect(/403/)
  await site.setForm('tender', { ...nameOnly, __metadata: { __access: 'invited' } })
  await page.goto('/forms/tender')
  await signIn(page, user)
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('This form is by invitation')
  await page.getByRole('link', { name: 'See all forms' }).click()
  await expectPage(page, 'forms')
  await expect(page.locator('[data-form="tender"]')).toHaveCount(0)
})

for (const [locale, tag] of Object.entries({ 'fr-FR': 'ckb', 'ar-IQ': 'ar', kmr: 'kmr-Arab' })) {
  test.describe(`in a browser set to ${locale}`, () => {
    test.use({ locale })
    test(`the first page is in ${tag}`, async ({ page }) => {
      await page.goto('/')
      await expectPage(page, 'sign-in')
      await expect(page.locator('html')).toHaveAttribute('lang', tag)
    })
  })
}
