import type { Page } from '@playwright/test'
import { childPointer } from '../core/runtime.ts'
import { question, withAttribute } from './read.ts'

/**
 * Gives a list that is filled one row at a time exactly `length` rows, and has `fillRow` answer each on its page.
 * False if a row's page shows errors, in which case it stays there.
 */
export async function fillRowPages(
  page: Page,
  list: string,
  length: number,
  fillRow: () => Promise<boolean>,
): Promise<boolean> {
  const frame = question(page, list)
  const action = (index: number, name: string) =>
    frame.locator(`${withAttribute('data-row', childPointer(list, index))} [data-action="${name}"]`)
  while ((await action(length, 'remove').count()) > 0) await action(length, 'remove').click()

  for (let index = 0; index < length; index++) {
    const opener = action(index, 'change').or(frame.locator('[data-action="add"]')).first()
    if ((await opener.count()) === 0) throw new Error(`${list} has no place for row ${index + 1}.`)
    await opener.click()
    await question(page, childPointer(list, index)).waitFor()
    if (!(await fillRow())) return false
    await page.locator('[data-action="continue"]').click()
    await frame.or(page.locator('[data-error-summary]:focus')).first().waitFor()
    if ((await frame.count()) === 0) return false
  }
  return true
}
