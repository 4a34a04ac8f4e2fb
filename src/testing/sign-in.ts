import type { Page } from '@playwright/test'
import { waitForApp } from './journey.ts'

/** Gets through an identity provider's own pages. */
export type ProviderSteps = (page: Page) => Promise<void>

function byName(name: string): ProviderSteps {
  return async (page) => {
    const box = page.locator('input[name="name"]')
    await box.fill(name)
    await box.press('Enter')
  }
}

/**
 * Presses the page's sign-in button and waits to be back, signed in. A name is enough for the mocks and the demo
 * provider. Any other provider needs its steps.
 */
export async function signIn(page: Page, who: string | ProviderSteps = 'Test Citizen'): Promise<void> {
  // After a session has ended the page still names its user, so only a new page can show a new sign-in.
  const left = page.waitForEvent('domcontentloaded')
  await Promise.all([left, page.locator('[data-action="sign-in"]').click()])
  await (typeof who === 'string' ? byName(who) : who)(page)
  await page.locator('[data-user]').waitFor({ state: 'attached' })
  await waitForApp(page)
}

/** Signs out and waits for the page that says so. */
export async function signOut(page: Page, atProvider?: ProviderSteps): Promise<void> {
  await page.locator('[data-action="sign-out"]').click()
  await atProvider?.(page)
  await page.locator('[data-page="signed-out"], [data-page="sign-in"]').waitFor()
}
