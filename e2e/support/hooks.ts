import { expect, type Page } from '@playwright/test'

export const action = (page: Page, name: string) => page.locator(`[data-action="${name}"]`)
export const notice = (page: Page, name: string) => page.locator(`[data-notice="${name}"]`)

export async function expectPage(page: Page, name: string): Promise<void> {
  await expect(page.locator('[data-page]')).toHaveAttribute('data-page', name)
}

export async function expectDraft(page: Page, status: string): Promise<void> {
  await expect(page.locator('[data-draft]')).toHaveAttribute('data-draft', status)
}

/** All that the page's scripts can read of what the browser keeps. */
export function keptByBrowser(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const stores = [await indexedDB.databases(), await caches.keys()]
    return JSON.stringify([{ ...sessionStorage }, { ...localStorage }, document.cookie, history.state, stores])
  })
}

/** Holds back the requests that match until the function that it gives is called. */
export async function holdRequests(page: Page, address: string | RegExp): Promise<() => void> {
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route(address, (route) => released.then(() => route.fallback()))
  return release
}

/** Cuts the API's draft off, so that only the tab's own copy can bring answers back. */
export async function failDraftSaves(page: Page): Promise<void> {
  await page.route('**/draft', (route) => (route.request().method() === 'PUT' ? route.abort() : route.fallback()))
}
