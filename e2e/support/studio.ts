import type { Page } from '@playwright/test'
import { readFile } from 'node:fs/promises'

export const DESK = { viewport: { width: 1440, height: 860 } }

export const labels = (en: string) => ({ ckb: `ک ${en}`, ar: `ع ${en}`, en })

/** A labelled form, whose questions are labelled by their names. */
export function labelledForm(properties: Record<string, object>, more: object = {}) {
  const label = (name: string, { __metadata, ...node }: { __metadata?: object }) => ({
    ...node,
    __metadata: { __labels: labels(name), ...__metadata },
  })
  const entries = Object.entries(properties).map(([name, node]) => [name, label(name, node)])
  return label('Test form', { type: 'object', properties: Object.fromEntries(entries), ...more } as object)
}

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
      await editor.focus()
      await page.keyboard.press('ControlOrMeta+a')
      await page.keyboard.insertText(typeof schema === 'string' ? schema : JSON.stringify(schema, null, 2))
      // The preview follows after a pause, until which it still shows the form that the studio opens with.
      if (typeof schema !== 'string') await page.locator('[data-field="/fullName"]').waitFor({ state: 'detached' })
    },
    async json(name: 'Clean answers' | 'Errors'): Promise<unknown> {
      await tab(name).click()
      return JSON.parse(await page.getByRole('tabpanel', { name }).innerText())
    },
    async download() {
      const [download] = await Promise.all([page.waitForEvent('download'), button('Download').click()])
      return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') }
    },
  }
}
