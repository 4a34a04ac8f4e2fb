import type { Page } from '@playwright/test'
import { listOf } from '../src/core/json.ts'
import { valueAt } from '../src/core/pointer.ts'
import type { FileAnswer } from '../src/testing/index.ts'
import { asStored, EXAMPLES } from './support/examples.ts'
import { expect, test } from './support/fixtures.ts'
import { expectPage } from './support/hooks.ts'

const MOST_KEYS = 200

function focused(page: Page) {
  return page.evaluate(() => {
    const control = document.activeElement as HTMLInputElement
    const frame = control.closest<HTMLElement>('[data-field]')
    const outlined = control.closest('.dx-drop') ?? control
    return {
      type: control.type,
      value: control.value,
      part: control.dataset.part,
      action: control.dataset.action,
      pointer: frame?.dataset.field ?? '',
      rows: frame?.querySelectorAll('[data-row]').length ?? 0,
      page: document.querySelector<HTMLElement>('[data-page]')?.dataset.page,
      isMarked: control.tabIndex < 0 || getComputedStyle(outlined).outlineStyle !== 'none',
    }
  })
}

/** Does at the focus what a person would, and says whether that control is finished with. */
async function operate(page: Page, answers: unknown): Promise<boolean> {
  const { keyboard } = page
  const { type, value, part, action, pointer, rows, isMarked, page: here } = await focused(page)
  const answer = valueAt(answers, pointer)
  expect(isMarked, `the focus shows at ${pointer}`).toBe(true)

  if (action === 'continue' || action === 'send') {
    await keyboard.press('Enter')
    await expect(page.locator(`[data-page]:not([data-page="${here}"]) h1`)).toBeFocused()
  } else if (action === 'add' && rows < listOf(answer).length) {
    await keyboard.press('Enter')
    return false
  } else if (answer === undefined) return true
  else if (part) {
    await keyboard.type(
      /^(?<year>\d+)-(?<month>\d+)-(?<day>\d+)(T(?<time>.{5}))?/.exec(String(answer))?.groups?.[part] ?? '',
    )
  } else if (type === 'text' || type === 'textarea') await keyboard.type(String(answer))
  else if ((type === 'radio' || type === 'select-one') && value !== String(answer)) {
    await keyboard.press('ArrowDown')
    return false
  } else if (type === 'radio' || (type === 'checkbox' && [answer].flat().map(String).includes(value))) {
    await keyboard.press('Space')
  } else if (type === 'file') {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), keyboard.press('Space')])
    await chooser.setFiles([answer].flat() as Exclude<FileAnswer, string>[])
  }
  return true
}

for (const [id, answers] of Object.entries(EXAMPLES)) {
  test(`the ${id} form can be sent by keyboard alone`, async ({ page, open, submitted }) => {
    // Listening from the start keeps Chromium from opening its own dialog before a later listener is in place.
    page.on('filechooser', () => undefined)
    await open(id, 'ckb')
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    await expect(page.getByRole('main')).toBeFocused()

    for (let keys = 0; keys < MOST_KEYS && !page.url().includes('/submissions/'); keys++) {
      const isFinished = await operate(page, answers)
      // An answer can narrow the list that comes next, which has no control until it has loaded.
      await expect(page.locator('[data-list="loading"]')).toHaveCount(0)
      if (isFinished) await page.keyboard.press('Tab')
    }
    await expectPage(page, 'receipt')
    expect((await submitted()).map((submission) => submission.answers)).toEqual([asStored(answers)])
  })
}
