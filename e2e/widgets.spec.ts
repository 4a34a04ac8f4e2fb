// What only a real browser shows of the controls. The rest is in the renderer's component tests.
import { group, text } from '../src/core/test-support/forms.ts'
import { continueForm, fillPage, question, readAnswers, switchLanguage } from '../src/testing/index.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { box, errorsAfterContinue, sentAnswers } from './support/shortcuts.ts'

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true })

  test('the second tap of a double tap does nothing, and a removed row comes back', async ({ page, open }) => {
    await open(group({ rows: { type: 'array', items: text } }))
    await fillPage(page, { rows: ['A', 'B', 'C'] })
    // The page's clock stands still between the taps, however busy the machine is.
    await page.clock.install()
    async function doubleTap(name: string) {
      const button = page.locator(`[data-action="${name}"]`).first()
      await button.tap({ trial: true })
      const { x, y, width, height } = await button.boundingBox()
      await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 1000)
      const spot = [x + width / 2, y + height / 2] as const
      await page.touchscreen.tap(...spot)
      expect(await page.evaluate((at) => document.elementFromPoint(...at).closest('.dx'), spot)).toBeNull()
      await page.touchscreen.tap(...spot)
      await page.clock.resume()
    }
    const rows = () => page.locator('[data-row] input').evaluateAll((inputs) => inputs.map((input) => input.value))
    for (const [name, after] of Object.entries({ remove: 'B,C', undo: 'A,B,C', down: 'B,A,C', add: 'B,A,C,' })) {
      await doubleTap(name)
      expect((await rows()).join(), name).toBe(after)
    }
    await expect(box(page, '/rows/3')).toBeFocused()
    await doubleTap('continue')
    expect(await sentAnswers(page)).toEqual({ rows: ['B', 'A', 'C'] })
  })
})

test('a translated page follows a change of language, and can be sent', async ({ page, open }) => {
  const translate = () =>
    page.evaluate(() => {
      for (const element of document.querySelectorAll('#app :not(font)')) {
        for (const node of [...element.childNodes].filter((child) => element.translate && child instanceof Text))
          node.replaceWith(Object.assign(document.createElement('font'), { textContent: node.data.toUpperCase() }))
      }
    })
  await open(group({ name: text, married: { type: 'boolean' } }, { required: ['name'] }), 'ckb')
  await translate()
  expect(await errorsAfterContinue(page)).toEqual(['/name'])
  await translate()
  await switchLanguage(page, 'en')
  await expect(question(page, '/married').locator('label')).toHaveText(['Yes', 'No'])
  await fillPage(page, { name: 'Azad' })
  await translate()
  await continueForm(page)
  await expect(page.locator('h1')).toHaveText('Check your answers')
  await translate()
  expect(await readAnswers(page)).toEqual({ '/name': 'Azad', '/married': 'NOT ANSWERED' })
  expect(await sentAnswers(page)).toEqual({ name: 'Azad' })
  await page.locator('.app-menu a[href="/submissions"]').click()
  await page.locator('[data-submission]').waitFor()
  await translate()
  await switchLanguage(page, 'ar')
  await expect(page.locator('[data-submission]')).not.toContainText('REFERENCE')
})

test('hints keep their lines, and groups of Arabic-Indic digits run left to right', async ({ page, open }) => {
  await open(group({ phone: { ...text, description: 'One\nTwo' } }), 'ckb')
  expect(await question(page, '/phone').locator('.dx-hint').innerText()).toBe('One\nTwo')
  await fillPage(page, { phone: '٠٧٥٠ ١١١ ٢٢٢٢' })
  // The caret is the only way to ask where a box has drawn its text.
  const { width, height } = await box(page, '/phone').boundingBox()
  await box(page, '/phone').click({ position: { x: width - 25, y: height / 2 } })
  expect(await box(page, '/phone').evaluate((input) => input.selectionStart)).toBeGreaterThan(8)
  await continueForm(page)
  const lefts = await page.locator('[data-answer="/phone"] dd bdi').evaluate(({ firstChild }) =>
    [0, 5, 9].map((offset) => {
      const range = new Range()
      range.setStart(firstChild, offset)
      range.setEnd(firstChild, offset + 1)
      return range.getBoundingClientRect().left
    }),
  )
  expect(lefts).toEqual(lefts.toSorted((a, b) => a - b))
})

test('“today” is the API’s, and the limit on a file is the deployment’s', async ({ page, open }) => {
  await page.clock.setSystemTime(new Date('2010-01-01'))
  await page.route('**/config.json', (route) => route.fulfill({ json: { maxUploadBytes: 2000 } }))
  const day = { ...text, format: 'date', __metadata: { __timeliness: { after: 'today' } } }
  await open(group({ day, scan: { ...text, __metadata: { __isUpload: true, __upload: { maxBytes: 9000 } } } }))
  await fillPage(page, { day: '2015-01-01', scan: pdfFile('big.pdf', 3000) })
  await expect(question(page, '/scan')).toContainText('choose a file of 2 kB or less')
  expect(await errorsAfterContinue(page)).toEqual(['/day', '/scan'])
})
