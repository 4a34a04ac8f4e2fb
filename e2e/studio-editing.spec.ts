import { readFileSync } from 'node:fs'
import { labelledForm, labels } from '../src/studio/test-support/labelled-form.ts'
import { question } from '../src/testing/index.ts'
import { expect, test } from './support/fixtures.ts'
import { DESK, studioOn } from './support/studio.ts'

const NAME_FORM = labelledForm({ name: { type: 'string' } })

test.use(DESK)
test.beforeEach(({ page }) => page.goto('/studio?lang=en'))

test('opens with no sign-in, and asks no back end for its examples @server', async ({ page }) => {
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
  expect(asked.filter((path) => !/^\/(studio|assets|favicon|config\.json)/.test(path))).toEqual([])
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

test('loses nothing to a reload in the middle of a word, a file opened over the work, or another tab', async ({
  page,
  context,
}) => {
  const studio = studioOn(page)
  await page.getByLabel('File name').fill('mine')
  await studio.paste('{ "title": "Half a wo')
  await page.reload()
  await expect(studio.editor).toHaveText('{ "title": "Half a wo')

  const other = await context.newPage()
  await other.goto('/studio?lang=en')
  await expect(studioOn(other).editor).toContainText('Half a wo')
  await studioOn(other).paste('{ "title": "Second" }')
  await expect(studioOn(other).sheet('English')).toContainText('Second')
  await page.reload()

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), studio.button('Open').click()])
  await chooser.setFiles({
    name: 'third.json',
    mimeType: 'application/json',
    buffer: Buffer.from('{ "title": "Third" }'),
  })
  await expect(studio.editor).toContainText('Third')
  await page.keyboard.press('ControlOrMeta+z')
  expect(await studio.download()).toEqual({ name: 'mine.json', text: '{ "title": "Half a wo' })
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
  await studio.tab('Schema').click()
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
