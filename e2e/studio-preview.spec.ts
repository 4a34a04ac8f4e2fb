import { readFile } from 'node:fs/promises'
import { createTranslate } from '../src/locales/create-translate.ts'
import { STUDIO_CATALOGUE } from '../src/locales/studio-catalogue.ts'
import { labelledForm } from '../src/studio/test-support/labelled-form.ts'
import { axeFindings, sidewaysOverflow } from './support/audit.ts'
import { expect, test } from './support/fixtures.ts'
import { DESK, studioOn } from './support/studio.ts'

test.use(DESK)
test.beforeEach(({ page }) => page.goto('/studio?lang=en'))

test('shows two languages side by side at the width of a phone', async ({ page }) => {
  const studio = studioOn(page)
  await page.getByLabel('Beside it').selectOption('Sorani')
  await page.getByLabel('Phone width').check()
  const [left, right] = [await studio.sheet('English').boundingBox(), await studio.sheet('Sorani').boundingBox()]
  expect([left?.width, right?.width, right?.y]).toEqual([360, 360, left?.y])
})

test('can be worked by keyboard alone, and the editor is no trap', async ({ page }) => {
  const studio = studioOn(page)
  await studio.button('Examples').press('Enter')
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expect(page.getByLabel('File name')).toHaveValue('appointment.json')

  await studio.tab('Schema').press('ArrowLeft')
  await expect(studio.tab('Build')).toBeFocused()
  await page.keyboard.press('ArrowRight')
  await studio.editor.press('Tab')
  const splitter = page.getByRole('separator', { name: 'Width of the editor' })
  await expect(splitter).toBeFocused()
  await page.keyboard.press('ArrowLeft')
  await expect.poll(async () => (await splitter.boundingBox())?.x).toBe(DESK.viewport.width * 0.45)

  await studio.tab('Schema').press('ArrowRight')
  await expect(studio.tab('Texts')).toBeFocused()
  await expect(page.getByRole('table', { name: 'Texts by language' })).toBeVisible()
})

for (const width of [1440, 320]) {
  test(`is clean under axe and does not scroll sideways at ${width} px`, async ({ page }) => {
    const studio = studioOn(page)
    async function expectClean() {
      expect(await axeFindings(page)).toEqual([])
      expect(await sidewaysOverflow(page)).toBe(0)
    }
    await page.setViewportSize({ width, height: 800 })
    await studio.paste({
      ...labelledForm({ a: { type: 'string', __metadata: { __hints: { en: 'Hint' } } } }),
      requried: [],
      required: ['a'],
    })
    await expect(studio.problems).toHaveCount(2)
    await expectClean()
    await studio.tab('Texts').click()
    await studio.button('Examples').click()
    await expectClean()
    await page.keyboard.press('Escape')

    if (width < 900) await studio.button('Preview').click()
    await page.getByLabel('Beside it').selectOption('Arabic')
    await studio.button('Continue').click()
    await studio.tab('Simulate').click()
    await expectClean()
  })
}

test('is mirrored in Sorani, but for its code, and takes texts to a sheet and back', async ({ page }) => {
  const t = createTranslate('ckb', STUDIO_CATALOGUE)
  const { button, tab } = studioOn(page)
  await page.goto('/studio?lang=ckb')
  await tab(t('studio:texts')).click()
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(t('studioSheet:export', { format: 'CSV' })).click(),
  ])
  const sheet = (await readFile(await download.path(), 'utf8'))
    .replace('Full name', 'Your name')
    .replace('/day/', '/gone/')
  await page
    .locator('.studio-texts [type=file]')
    .setInputFiles({ name: 't.csv', mimeType: 'text/csv', buffer: Buffer.from(sheet) })
  await expect(page.getByRole('list', { name: t('studioSheet:skipped') })).toContainText('/gone/')
  await button(t('studioTests:fill')).click()
  await page.getByText(t('studioTests:cases', { total: 0 })).click()
  await button(t('studioTests:save')).click()
  expect(await axeFindings(page)).toEqual([])

  await tab(t('studio:schema')).click()
  const editor = page.getByRole('textbox', { name: t('studio:schema'), exact: true })
  await expect(editor).toContainText('Your name')
  for (const code of [editor, page.locator('.studio-json').first()]) await expect(code).toHaveCSS('direction', 'ltr')
  const halves = ['editor', 'preview'].map((half) =>
    page.getByRole('region', { name: t(`studio:${half}`), exact: true }),
  )
  expect((await halves[0].boundingBox()).x).toBeGreaterThan((await halves[1].boundingBox()).x)
  await editor.press('x')
  await editor.press('ControlOrMeta+f')
  const search = page.getByRole('textbox', { name: t('studioEditor:find'), exact: true })
  await expect(search).toBeFocused()
  await expect(search).toHaveCSS('direction', 'rtl')
  await expect(page.getByRole('list', { name: t('studio:problems') })).toContainText(t('studioFindings:syntax'))
  expect(await axeFindings(page)).toEqual([])
})
