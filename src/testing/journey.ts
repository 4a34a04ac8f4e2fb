import type { Page } from '@playwright/test'
import { STARTING } from '../contract/rendered-page.ts'
import type { Language } from '../core/runtime.ts'
import { readErrors, withAttribute } from './read.ts'

export interface ShownReceipt {
  id: string
  reference: string
}

const BUTTON = '[data-action="continue"], [data-action="send"]'
const SETBACK = '.dx-form form .dx-banner'

/** Waits for a page to be shown with the app behind it. One that came as HTML keeps keys, but reveals no question yet. */
export async function waitForApp(page: Page): Promise<void> {
  await page.locator(`html:not([${STARTING}]) [data-page]:not([data-page="loading"])`).first().waitFor()
}

/** Waits for the form, pressing Start if its start page comes first, or throws with another page's words. */
export async function waitForForm(page: Page): Promise<void> {
  const shown = page.locator('[data-page]:not([data-page="loading"])')
  await waitForApp(page)
  const start = shown.locator('[data-action="start"]')
  if ((await start.count()) > 0) {
    await start.click()
    await page.locator('[data-page]:not([data-page="loading"], [data-page="start"])').waitFor()
  }
  if ((await shown.locator(BUTTON).count()) === 0)
    throw new Error(`No form is open. The page says: ${await shown.innerText()}`)
}

/** Presses Continue or Send and waits for the outcome: true on another page, false for errors or a failure here. */
export async function continueForm(page: Page): Promise<boolean> {
  await waitForForm(page)
  const here = (await page.locator('[data-page]').getAttribute('data-page')) ?? ''
  await page.locator(BUTTON).click()
  const elsewhere = `[data-page]:not(${withAttribute('data-page', here)}, [data-page="loading"])`
  await page.locator(`${elsewhere}, [data-error-summary]:focus, ${SETBACK}`).first().waitFor()
  return (await page.locator(`[data-error-summary], ${SETBACK}`).count()) === 0
}

/** Goes on to the review page, sends, and gives the receipt. Throws with the page's own words if that fails. */
export async function sendForm(page: Page): Promise<ShownReceipt> {
  const reference = page.locator('[data-reference]')
  while ((await reference.count()) === 0) {
    if (await continueForm(page)) continue
    const errors = (await readErrors(page)).map(({ pointer, message }) => `${pointer}: ${message}`)
    throw new Error(['The form was not sent.', ...errors, ...(await page.locator(SETBACK).allInnerTexts())].join('\n'))
  }
  const id = decodeURIComponent(new URL(page.url()).pathname.split('/').at(-1) ?? '')
  return { id, reference: await reference.innerText() }
}

export async function switchLanguage(page: Page, language: Language): Promise<void> {
  const button = withAttribute('data-language', language)
  await page.locator(button).click()
  await page.locator(`${button}[aria-current]`).waitFor()
}
