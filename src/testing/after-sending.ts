import type { Page } from '@playwright/test'
import { pointerKeys, type Status } from '../core/runtime.ts'
import { answerQuestion, type FileAnswer } from './answer-question.ts'
import { fillPages, type FillOptions } from './fill.ts'
import { sendForm, waitForForm } from './journey.ts'
import { withAttribute } from './read.ts'
import { shownQuestions } from './shown-questions.ts'

export interface ShownStatus {
  /** Undefined behind an API that has no statuses. */
  status: Status | undefined
  /** What the office said with it. */
  message: string | undefined
  /** The pointers of the questions to correct, and of the files that are owed. */
  toCorrect: string[]
  owed: string[]
  /** Oldest first. */
  history: Status[]
}

const SHOWN_PAGE = '[data-page]:not([data-page="loading"])'

/** Waits for a receipt with its answers, or throws with another page's words. */
async function waitForReceipt(page: Page): Promise<void> {
  const shown = page.locator(SHOWN_PAGE)
  await shown.waitFor()
  if ((await page.locator('[data-page="receipt"] [data-action="print"]').count()) === 0)
    throw new Error(`No receipt is open. The page says: ${await shown.innerText()}`)
}

/** Follows a link of the receipt, and waits for the page that it leads to. */
async function leaveReceipt(page: Page, link: string, what: string): Promise<void> {
  await waitForReceipt(page)
  if ((await page.locator(link).count()) === 0)
    throw new Error(
      `The receipt does not offer ${what}. Its status is ${(await readStatus(page)).status ?? 'unknown'}.`,
    )
  await page.locator(link).click()
  await page.locator(`${SHOWN_PAGE}:not([data-page="receipt"])`).waitFor()
}

/** What the open receipt says. It does not ask the API again: reload the page for that. */
export async function readStatus(page: Page): Promise<ShownStatus> {
  await waitForReceipt(page)
  const valuesOf = (name: string) =>
    page.locator(`[${name}]`).evaluateAll((all, attribute) => all.map((it) => it.getAttribute(attribute) ?? ''), name)
  return {
    status: (await valuesOf('data-status'))[0] as Status | undefined,
    message: (await page.locator('[data-notice="office"] [data-message]').allTextContents())[0],
    toCorrect: await valuesOf('data-to-correct'),
    owed: await valuesOf('data-owed'),
    history: (await valuesOf('data-history')).reverse() as Status[],
  }
}

/** From the review page, opens the step that asks one of these. False if none does. */
async function openStepOf(page: Page, pointers: string[]): Promise<boolean> {
  const names = pointers.map((pointer) => pointerKeys(pointer)[0])
  const lines = await page
    .locator('[data-answer]:has([data-action="change"])')
    .evaluateAll((all) => all.map((line) => line.getAttribute('data-answer') ?? ''))
  const line = lines.find((pointer) => names.includes(pointerKeys(pointer)[0]))
  if (line === undefined) return false
  await page.locator(`${withAttribute('data-answer', line)} [data-action="change"]`).click()
  await page.locator(`${SHOWN_PAGE}:not([data-page="review"])`).waitFor()
  await leaveRowPages(page)
  return true
}

/** Rows are filled in from their list. */
async function leaveRowPages(page: Page): Promise<void> {
  while ((await page.locator('[data-page*="/"]').count()) > 0) await page.locator('[data-action="back"]').click()
}

/**
 * From the receipt of a returned submission, changes these answers and leaves the others. It stops at the Send button,
 * or at the first page that shows errors.
 */
export async function correctForm(page: Page, answers: unknown, options: FillOptions = {}): Promise<void> {
  await leaveReceipt(page, '[data-action="correct"]', 'a correction')
  await leaveRowPages(page)
  // Continue passes over the steps that the office has not named, so an answer for one of them goes by Change.
  await fillPages(page, answers, options, (unasked) => openStepOf(page, unasked))
}

/** From the receipt, withdraws the submission and confirms. */
export async function withdrawSubmission(page: Page): Promise<void> {
  await leaveReceipt(page, '[data-action="withdraw"]', 'to withdraw')
  await page.locator('[data-action="confirm-withdraw"]').click()
  await page.locator(`${SHOWN_PAGE}:not([data-page="withdraw"]), [data-notice="failed"]`).waitFor()
  await waitForReceipt(page)
}

/** From the receipt, sends the file or files that are owed for a question. Throws with the page's words if that fails. */
export async function sendPromisedFile(page: Page, pointer: string, files: FileAnswer | FileAnswer[]): Promise<void> {
  const link = `${withAttribute('data-owed', pointer)} [data-action="send-file"]`
  await leaveReceipt(page, link, `to send a file for "${pointer}"`)
  await waitForForm(page)
  for (const shown of await shownQuestions(page)) await answerQuestion(page, shown, files)
  await sendForm(page)
}
