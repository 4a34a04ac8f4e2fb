import type { Locator, Page } from '@playwright/test'

export interface ShownError {
  pointer: string
  message: string
}

export function withAttribute(name: string, value: string): string {
  return `[${name}="${value.replace(/["\\\p{Cc}]/gu, (mark) => `\\${mark.charCodeAt(0).toString(16)} `)}"]`
}

/** The element around a question, by the JSON Pointer of its answer. */
export function question(page: Page, pointer: string): Locator {
  return page.locator(withAttribute('data-field', pointer))
}

/** Text as a person reads it, without the invisible marks that keep its direction. */
const plain = (text: string) => text.replace(/[\u200e\u200f\u2066-\u2069]/g, '').trim()

/** The entries of the error summary, in order. It does not wait, so call it after `fillForm` or `continueForm`. */
export async function readErrors(page: Page): Promise<ShownError[]> {
  const entries = await page
    .locator('[data-error]')
    .evaluateAll((links) => links.map((link) => [link.getAttribute('data-error') ?? '', link.textContent] as const))
  return entries.map(([pointer, message]) => ({ pointer, message: plain(message) }))
}

/** What the review page or the receipt says, by pointer. Several choices or files are on lines of their own. */
export async function readAnswers(page: Page): Promise<Record<string, string>> {
  const lines = page.locator('[data-answer]')
  await lines.first().waitFor()
  const entries = await lines.evaluateAll((all) =>
    all.map((line) => [line.getAttribute('data-answer') ?? '', line.querySelector('dd')?.innerText ?? ''] as const),
  )
  return Object.fromEntries(entries.map(([pointer, text]) => [pointer, plain(text)]))
}
