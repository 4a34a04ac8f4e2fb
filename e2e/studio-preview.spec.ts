import type { Page } from '@playwright/test'
import { fillForm, fillPage, question } from '../src/testing/index.ts'
import { axeFindings, sidewaysOverflow } from './support/audit.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { DESK, labelledForm, labels, studioOn } from './support/studio.ts'

test.use({ ...DESK, timezoneId: 'America/Los_Angeles' })
test.beforeEach(({ page }) => page.goto('/studio?lang=en'))

test('shows the same answers in two languages, side by side at the width of a phone', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste(labelledForm({ age: { type: 'integer' }, city: { enum: ['Erbil', 'Duhok'] } }))
  await page.getByLabel('Beside it').selectOption('Sorani')
  await page.getByLabel('Phone width').check()
  const [english, sorani] = [studio.sheet('English'), studio.sheet('Sorani')]
  await sorani.getByLabel('ک age').pressSequentially('٣٥')
  await english.getByLabel('Duhok').check()

  await expect(english.getByLabel('age')).toHaveValue('٣٥')
  await expect(sorani.getByLabel('Duhok')).toBeChecked()
  expect(await studio.json('Clean answers')).toEqual({ age: 35, city: 'Duhok' })
  const [left, right] = [await english.boundingBox(), await sorani.boundingBox()]
  expect([left?.width, right?.width, right?.y]).toEqual([360, 360, left?.y])

  await studio.button('Badini').click()
  await page.reload()
  await expect(studio.sheet('Badini').getByLabel('ک age')).toHaveValue('٣٥')
  await studio.button('Clear the answers').click()
  await expect(sorani.getByLabel('ک age')).toHaveValue('')
})

test('shows errors in both languages, whichever Continue was pressed in', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste(labelledForm({ city: { type: 'string' } }, { required: ['city'] }))
  await page.getByLabel('Beside it').selectOption('Arabic')
  const [english, arabic] = [studio.sheet('English'), studio.sheet('Arabic')]
  await arabic.locator('[data-action="continue"]').click()
  await expect(arabic.locator('.dx-summary')).toBeFocused()
  await expect(arabic.locator('.dx-summary li')).toContainText('ع city')
  await expect(english.locator('.dx-summary li')).toHaveText(/^Enter .*city/)

  await english.getByRole('textbox').fill('Erbil')
  await expect(page.locator('.dx-summary')).toHaveCount(0)
})

test('carries a choice along in both languages when its source is retyped', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste(
    labelledForm({ child: { type: 'string' }, heir: { type: 'string', __metadata: { __enumFrom: ['child'] } } }),
  )
  await page.getByLabel('Beside it').selectOption('Arabic')
  const english = studio.sheet('English')
  await english.getByRole('textbox').fill('Ava')
  await english.getByRole('radio', { name: 'Ava' }).check()
  await english.getByRole('textbox').fill('')
  await english.getByRole('textbox').pressSequentially('Avan')
  await expect(studio.sheet('Arabic').getByRole('radio', { name: 'Avan' })).toBeChecked()
  expect(await studio.json('Clean answers')).toEqual({ child: 'Avan', heir: 'Avan' })
})

test('tries date rules at a chosen time in the form’s zone, and in either context', async ({ page }) => {
  const studio = studioOn(page)
  const __timeliness = { on_or_after: 'today', on: 'create' }
  await studio.paste(labelledForm({ day: { type: 'string', format: 'date', __metadata: { __timeliness } } }))
  await expect(studio.sheet('English')).toContainText('Test form')
  await fillPage(page, { day: '2030-03-21' })
  const errorsAfter = async (label: string, set: (box: ReturnType<Page['getByLabel']>) => Promise<unknown>) => {
    await studio.tab('Simulate').click()
    await set(page.getByLabel(label))
    return expect.poll(() => studio.json('Errors'))
  }
  await (await errorsAfter('Now, in Asia/Baghdad', (box) => box.fill('2030-03-21T23:59'))).toEqual([])
  await (
    await errorsAfter('Now, in Asia/Baghdad', (box) => box.fill('2030-03-22T00:00'))
  ).toEqual([{ pointer: '/day', code: 'on_or_after', message: expect.stringContaining('22 March 2030') }])
  await (await errorsAfter('Context', (box) => box.selectOption('Update'))).toEqual([])
})

test('simulates each outcome of a check and of an upload', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste(
    labelledForm({
      id: { type: 'string', __metadata: { __validationApi: '/national-id' } },
      scan: { type: 'string', __metadata: { __isUpload: true } },
    }),
  )
  await studio.tab('Simulate').click()
  const [id, scan] = [question(page, '/id'), question(page, '/scan')]
  await id.getByRole('textbox').fill('999000000000')
  for (const [outcome, shown] of Object.entries({
    demo: 'national register',
    down: 'could not be checked',
    pass: 'Checked',
  })) {
    await page.getByLabel('Remote checks').selectOption(outcome)
    await id.getByRole('textbox').focus()
    await id.getByRole('textbox').blur()
    await expect(id).toContainText(shown)
  }
  for (const [outcome, shown] of Object.entries({
    fail: 'could not be uploaded',
    refuse: 'too large',
    arrive: 'Uploaded',
  })) {
    await page.getByLabel('Uploads').selectOption(outcome)
    await scan.locator('input[type=file]').setInputFiles(pdfFile('ناسنامە.pdf'))
    await expect(scan).toContainText(shown)
  }
  await page.reload()
  await expect(scan).toContainText('ناسنامە.pdf')
})

test('goes straight to any step, and through the review page to a pretended sending', async ({ page }) => {
  const studio = studioOn(page)
  const __steps = ['a', 'b'].map((name) => ({ __labels: labels(`Step ${name}`), fields: [name] }))
  await studio.paste(
    labelledForm({ a: { type: 'string' }, b: { type: 'string' } }, { required: ['a'], __metadata: { __steps } }),
  )
  await studio.button('2').click()
  await expect(question(page, '/b')).toBeVisible()
  await studio.button('1').click()
  await fillForm(page, { a: ' x ', b: 'y' })
  await studio.button('Send').click()
  await expect(page.getByText('The form would be sent')).toBeVisible()
  expect(await studio.json('Clean answers')).toEqual({ a: 'x', b: 'y' })
})

test('can be worked by keyboard alone, and the editor is no trap', async ({ page }) => {
  const studio = studioOn(page)
  await studio.button('Examples').press('Enter')
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expect(page.getByLabel('File name')).toHaveValue('appointment.json')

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

test('does not bring back, on a reload, answers that a slow pattern could freeze it on', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste(labelledForm({ code: { type: 'string', pattern: '^(a+)+$' } }))
  await question(page, '/code').getByRole('textbox').fill('aaa!')
  await page.reload()
  await expect(studio.problems).toHaveText([/can match the same text in many ways/])
  await expect(question(page, '/code').getByRole('textbox')).toHaveValue('')
})
