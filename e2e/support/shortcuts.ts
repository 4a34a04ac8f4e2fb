import type { Page } from '@playwright/test'
import { continueForm, question, readErrors, sendForm } from '../../src/testing/index.ts'

export const box = (page: Page, pointer: string) => question(page, pointer).locator('input, textarea, select').first()

export async function errorsAfterContinue(page: Page): Promise<string[]> {
  await continueForm(page)
  return (await readErrors(page)).map(({ pointer }) => pointer)
}

/** Sends the form, and gives the answers as the API stored them. */
export async function sentAnswers(page: Page): Promise<unknown> {
  const { id } = await sendForm(page)
  return (await (await page.request.get(`/api/submissions/${id}`)).json()).answers
}
