import { readFileSync } from 'node:fs'
import { question } from '../src/testing/index.ts'
import { expect, test } from './support/fixtures.ts'
import { DESK, labelledForm, labels, studioOn } from './support/studio.ts'

const NAME_FORM = labelledForm({ name: { type: 'string' } })

test.use(DESK)
test.beforeEach(({ page }) => page.goto('/studio?lang=en'))

test('opens with no sign-in, and asks no back end for its examples @both', async ({ page }) => {
  const studio = studioOn(page)
  const asked: string[] = []
  page.on('request', (request) => asked.push(new URL(request.url()).pathname))
  await page.reload()
  await studio.button('Examples').click()
  await studio.button('Passport').click()
  await expect(studio.sheet('English')).toContainText('Passport application')
  await expect(studio.verdict).toHaveText('None. The form can be served.')
  expect(await studio.download()).toEqual({
    name: 'passport.json',
    text: readFileSync('public/forms/passport.json', 'utf8'),
  })
  expect(asked.filter((path) => !/^\/(studio|assets|favicon)/.test(path))).toEqual([])
})

test('follows the typing, and keeps the last good form and its answers while the JSON is broken', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste(NAME_FORM)
  await question(page, '/name').getByRole('textbox').fill('Shilan')

  await studio.paste('{\n  "type": "object"\n  "title": "x"\n}')
  await expect(studio.problems).toHaveText([/Error Line 2 A comma is missing/])
  await expect(page.getByText('last good version')).toBeVisible()
  await page.reload()
  await expect(studio.problems).toHaveText([/Line 2/])
  await expect(question(page, '/name').getByRole('textbox')).toHaveValue('Shilan')

  await studio.paste(labelledForm({ name: { type: 'string' }, age: { type: 'integer' } }))
  await expect(question(page, '/age')).toBeVisible()
  await expect(question(page, '/name').getByRole('textbox')).toHaveValue('Shilan')
  await expect(studio.editor).toBeFocused()
})

test('keeps the cursor in the editor when an edit sends the form to another page', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste(NAME_FORM)
  await expect(question(page, '/name')).toBeVisible()
  await studio.button('Continue').click()
  await expect(studio.button('Send')).toBeVisible()
  await studio.paste({ ...NAME_FORM, required: ['name'] })
  await expect(question(page, '/name')).toBeVisible()
  await expect(studio.editor).toBeFocused()
})

test('loses nothing to a reload in the middle of a word, nor to an example opened over the work', async ({ page }) => {
  const studio = studioOn(page)
  await page.getByLabel('File name').fill('mine')
  await studio.paste('{ "title": "Half a wo')
  await page.reload()
  await expect(studio.editor).toHaveText('{ "title": "Half a wo')

  await studio.button('Examples').click()
  await studio.button('Family').click()
  await page.keyboard.press('ControlOrMeta+z')
  expect(await studio.download()).toEqual({ name: 'mine.json', text: '{ "title": "Half a wo' })

  await studio.button('Redo').click()
  await page.reload()
  await studio.button('Undo').click()
  await expect(studio.editor).toHaveText('{ "title": "Half a wo')
})

test('keeps the work of two tabs apart, and gives a new tab the latest', async ({ page, context }) => {
  await studioOn(page).paste('{ "title": "First" }')
  await expect(studioOn(page).sheet('English')).toContainText('First')
  const other = await context.newPage()
  await other.goto('/studio?lang=en')
  await expect(studioOn(other).editor).toContainText('First')
  await studioOn(other).paste('{ "title": "Second" }')
  await expect(studioOn(other).sheet('English')).toContainText('Second')
  await page.reload()
  await expect(studioOn(page).editor).toContainText('First')
})

test('says so when the browser will not keep the work', async ({ page }) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  await studioOn(page).paste(NAME_FORM)
  await expect(page.getByRole('alert')).toContainText('Download it before you leave')
  await expect(question(page, '/name')).toBeVisible()
})

test('opens a file as Windows saves it, and refuses one whose letters are in doubt', async ({ page }) => {
  const studio = studioOn(page)
  async function open(name: string, buffer: Buffer) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), studio.button('Open').click()])
    await chooser.setFiles({ name, mimeType: 'application/json', buffer })
  }
  await open('notepad.json', Buffer.from('\ufeff{\r\n  // تێبینی\r\n  "title": "ڕێگەپێدان",\r\n}', 'utf16le'))
  await expect(studio.sheet('English').getByRole('heading')).toHaveText('ڕێگەپێدان')

  await open('ansi.json', Buffer.from('{\n"title": "\xc7\xe1\xc7\xd3\xe3"}', 'latin1'))
  await expect(page.getByRole('alert')).toContainText(/ansi.json was not opened. Line 2: .*legacy code page/)
  await expect(studio.editor).toContainText('ڕێگەپێدان')
})

test('opens a file dropped on the editor in place of the text, but leaves one dropped on an upload to it', async ({
  page,
}) => {
  const studio = studioOn(page)
  const holding = (name: string, text: string) =>
    page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([file.text], file.name))
        return transfer
      },
      { name, text },
    )
  const text = JSON.stringify(labelledForm({ scan: { type: 'string', __metadata: { __isUpload: true } } }))
  await studio.editor.dispatchEvent('drop', { dataTransfer: await holding('dropped.json', text) })
  await question(page, '/scan')
    .locator('.dx-drop')
    .dispatchEvent('drop', { dataTransfer: await holding('scan.txt', 'A scan') })
  await expect(question(page, '/scan')).toContainText('Uploaded')
  expect(await studio.download()).toEqual({ name: 'dropped.json', text })
})

test('marks a problem on its line, leads to it, and mends it', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste(`{\n  "type": "object",\n  "__metadata": { "__lables": ${JSON.stringify(labels('Mended'))} }\n}`)
  await expect(page.locator('.cm-lintRange-error')).toHaveText('"__lables"')
  await studio.button(/^Error Line 3 .*Did you mean "__labels"/).click()
  await expect(page.locator('.cm-activeLine')).toContainText('__lables')
  await studio.button('Fix: Change to "__labels"').click()
  await expect(studio.verdict).toContainText('None')
  await expect(studio.sheet('English')).toContainText('Mended')
})

test('completes a directive, and steps through its languages', async ({ page }) => {
  const studio = studioOn(page)
  await studio.paste('{ "type": "object", "__metadata": { "__access": "invited" } }')
  for (let left = '"__access": "invited" } }'.length + 1; left > 0; left--) await page.keyboard.press('ArrowLeft')
  await page.keyboard.type(' "__la')
  await expect(page.getByRole('option', { name: '__labels' })).toHaveAttribute('aria-selected', 'true')
  await expect(page.getByText('The question, or the title')).toBeVisible()
  await page.getByRole('option', { name: '__labels' }).click()
  for (const text of ['ناو', 'ناڤ', 'اسم']) {
    await page.keyboard.insertText(text)
    await page.keyboard.press('Tab')
  }
  await page.keyboard.type('Name')
  expect(JSON.parse((await studio.download()).text).__metadata).toEqual({
    __labels: { ckb: 'ناو', nkb: 'ناڤ', ar: 'اسم', en: 'Name' },
    __access: 'invited',
  })
})

test('shows the gaps among the texts, and writes edits back without touching the rest', async ({ page }) => {
  const studio = studioOn(page)
  const schema = (more: string) => `{
  "__metadata": { "__labels": { "ckb": "ف", "nkb": "ف", "ar": "ف", "en": "Form" } },
  "properties": {
    // Keep this comment.
    "city": { "__metadata": { "__labels": { "ckb": "شار", "nkb": "باژێر", "en": "City"${more} } } }
  }
}`
  await studio.paste(schema(''))
  await studio.button('Arabic').click()
  await studio.tab('Texts 1').click()
  await page.getByLabel('Only those with gaps').check()
  await expect(page.getByRole('rowheader')).toHaveText([/^city/])
  const cell = page.getByLabel('Question city, in Arabic')
  await expect(cell).toHaveAttribute('aria-invalid', 'true')
  await cell.pressSequentially('المدينة')
  await expect(question(page, '/city')).toContainText('المدينة')
  await expect(cell).toBeFocused()
  expect((await studio.download()).text).toBe(schema(', "ar": "المدينة"'))

  await studio.button('Undo').click()
  await expect(cell).toHaveValue('')
})

test('undoes one text at a time, however quickly or slowly they were typed', async ({ page }) => {
  const studio = studioOn(page)
  // The editor groups changes by the clock.
  await page.clock.setFixedTime('2027-01-01T09:00:00Z')
  await studio.paste({ properties: { city: {} } })
  await studio.tab('Texts').click()
  const arabic = page.getByLabel('Question city, in Arabic')
  const english = page.getByLabel('Question city, in English')
  await arabic.pressSequentially('المدينة')
  await english.pressSequentially('Ci')
  await page.clock.setFixedTime('2027-01-01T09:01:00Z')
  await english.pressSequentially('ty')

  await studio.button('Undo').click()
  await expect(english).toHaveValue('')
  await expect(arabic).toHaveValue('المدينة')
  await studio.button('Undo').click()
  await expect(arabic).toHaveValue('')
  expect(JSON.parse((await studio.download()).text)).toEqual({ properties: { city: {} } })
})
