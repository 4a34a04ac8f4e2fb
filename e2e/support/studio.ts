import type { Page } from '@playwright/test'
import { readFile } from 'node:fs/promises'

export const DESK = { viewport: { width: 1440, height: 860 } }

export function studioOn(page: Page) {
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true })
  const editor = page.getByRole('textbox', { name: 'Schema', exact: true })
  const tab = (name: string) => page.getByRole('tab', { name })
  return {
    button,
    editor,
    tab,
    problems: page.getByRole('list', { name: 'Problems' }).getByRole('listitem'),
    verdict: page.getByRole('region', { name: 'Editor' }).getByRole('status'),
    sheet: (language: string) => page.getByRole('region', { name: `The form in ${language}` }),
    async paste(schema: string | object) {
      await tab('Schema').click()
      await editor.focus()
      await page.keyboard.press('ControlOrMeta+a')
      await page.keyboard.insertText(typeof schema === 'string' ? schema : JSON.stringify(schema, null, 2))
      // The preview follows after a pause, until which it still shows the form that the studio opens with.
      if (typeof schema !== 'string') await page.locator('[data-field="/fullName"]').waitFor({ state: 'detached' })
    },
    async download() {
      const [download] = await Promise.all([page.waitForEvent('download'), button('Download').click()])
      return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') }
    },
  }
}
