// Twenty ways in which schema forms are known to fail.
import {
  continueForm,
  fillForm,
  fillPage,
  question,
  readAnswers,
  readErrors,
  sendForm,
  switchLanguage,
} from '../src/testing/index.ts'
import { group, text, when, yesNo } from '../src/core/test-support/forms.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { box, errorsAfterContinue, held, press, sentAnswers } from './support/shortcuts.ts'

const date = { ...text, format: 'date' }
const file = { ...text, __metadata: { __isUpload: true } }
const asks = (name, rest = {}) => ({ properties: { ...rest, [name]: text }, required: [name] })

test('1: an answer that no longer applies is not sent, and is back when it applies again', async ({ page, open }) => {
  await open(group({ married: yesNo }, { required: ['married'], ...when('married', true, asks('spouse')) }))
  await fillPage(page, { married: true, spouse: 'Lana' })
  await fillPage(page, { married: false })
  await expect(question(page, '/spouse')).toBeHidden()
  await fillPage(page, { married: true })
  await expect(box(page, '/spouse')).toHaveValue('Lana')
  await fillPage(page, { married: false })
  expect(await sentAnswers(page)).toEqual({ married: false })
})

test('2: only the branch in force has errors', async ({ page, open }) => {
  const oneOf = [asks('x', { k: { const: 'a' } }), asks('y', { k: { const: 'b' } })]
  await open(group({ k: { enum: ['a', 'b'] } }, { dependencies: { k: { oneOf } } }))
  await fillPage(page, { k: 'a' })
  expect(await errorsAfterContinue(page)).toEqual(['/x'])
})

test('3: an optional group that was touched and emptied is no answer', async ({ page, open }) => {
  const id = await open(group({ contact: group({ name: text, phone: text }, { required: ['name'] }) }))
  await box(page, '/contact/name').pressSequentially('A')
  await page.keyboard.press('Backspace')
  expect(await sentAnswers(page)).toEqual({})
  await open(id)
  await fillPage(page, { contact: { phone: '0750' } })
  expect(await errorsAfterContinue(page)).toEqual(['/contact/name'])
})

test('4: a required yes or no that was left alone is not a no', async ({ page, open }) => {
  await open(group({ hasCar: yesNo }, { required: ['hasCar'] }))
  await continueForm(page)
  expect(await readErrors(page)).toEqual([{ pointer: '/hasCar', message: 'Select an answer for “Has car”' }])
})

test('5: text that may be null is one box', async ({ page, open }) => {
  await open(group({ a: { anyOf: [text, { type: 'null' }] }, b: { type: ['string', 'null'] } }))
  await expect(page.locator('form').locator('input, select')).toHaveCount(2)
  await fillPage(page, { a: 'x' })
  expect(await sentAnswers(page)).toEqual({ a: 'x' })
})

test('6: a number box shows what was typed', async ({ page, open }) => {
  await open(group({ fee: { type: 'number' } }))
  const fee = box(page, '/fee')
  for (const shown of ['1', '1.', '1.0', '1.05']) {
    await fee.press(shown.at(-1))
    await expect(fee).toHaveValue(shown)
  }
  await fee.hover()
  await page.mouse.wheel(0, 200)
  await fee.press('ArrowUp')
  await expect(fee).toHaveValue('1.05')
  await fee.fill('3x')
  expect(await errorsAfterContinue(page)).toEqual(['/fee'])
  await expect(fee).toHaveValue('3x')
})

test('7: Arabic digits are digits @both', async ({ page, open }) => {
  await open(group({ age: { type: 'integer' }, phone: { ...text, pattern: '^07[0-9]{9}$' } }), 'ar')
  await fillPage(page, { age: '٣٥', phone: '٠٧٥٠١٢٣٤٥٦٧' })
  expect(await sentAnswers(page)).toEqual({ age: 35, phone: '07501234567' })
})

test('8: money is a multiple of 0.01 exactly @both', async ({ page, open }) => {
  await open(group({ amount: { type: 'number', multipleOf: 0.01 } }))
  await fillPage(page, { amount: '1.005' })
  expect(await errorsAfterContinue(page)).toEqual(['/amount'])
  await fillPage(page, { amount: '2000000.13' })
  expect(await sentAnswers(page)).toEqual({ amount: 2000000.13 })
})

test('9: errors follow a change of language, while answers and focus stay', async ({ page, open }) => {
  const name = { ...text, __metadata: { __labels: { ckb: 'ناو', ar: 'الاسم', en: 'Name' } } }
  await open(group({ name, city: text }, { required: ['name'] }), 'ar')
  await continueForm(page)
  await box(page, '/city').fill('هەول')
  await expect(question(page, '/name')).toContainText('أدخل إجابة في «الاسم»')
  await switchLanguage(page, 'ckb')
  expect(await readErrors(page)).toEqual([{ pointer: '/name', message: 'وەڵامی «ناو» بنووسە' }])
  await expect(question(page, '/name')).toContainText('وەڵامی «ناو» بنووسە')
  await expect(box(page, '/city')).toBeFocused()
  await expect(box(page, '/city')).toHaveValue('هەول')
})

test.describe('on a device in Los Angeles', () => {
  test.use({ timezoneId: 'America/Los_Angeles' })

  test('10: a date stays the same day', async ({ page, open }) => {
    await open(group({ born: date }))
    await fillPage(page, { born: { day: '21', month: '3', year: '1990' } })
    expect(await sentAnswers(page)).toEqual({ born: '1990-03-21' })
    expect(await readAnswers(page)).toEqual({ '/born': '21 March 1990' })
  })
})

test('11: a chosen shape stays chosen, with its own error', async ({ page, open }) => {
  const shape = (title, pattern) => group({ no: { ...text, pattern } }, { title, required: ['no'] })
  await open(group({ document: { oneOf: [shape('Passport', '^A'), shape('ID card', '^[0-9]+$')] } }))
  await page.getByLabel('Passport').check()
  await box(page, '/document/no').fill('1')
  expect(await errorsAfterContinue(page)).toEqual(['/document/no'])
  await page.reload()
  await expect(page.getByLabel('Passport')).toBeChecked()
})

test('12: going back to a shape brings its default back, and drops the other’s answer', async ({ page, open }) => {
  const [a, b] = [
    group({ note: { ...text, default: 'usual' } }, { title: 'Post' }),
    group({ note: text, desk: text }, { title: 'Collect', required: ['desk'] }),
  ]
  await open(group({ delivery: { oneOf: [a, b] } }))
  await page.getByLabel('Collect').check()
  await box(page, '/delivery/note').fill('mine')
  await box(page, '/delivery/desk').fill('4')
  await page.getByLabel('Post').check()
  await expect(box(page, '/delivery/note')).toHaveValue('usual')
  expect(await sentAnswers(page)).toEqual({ delivery: { note: 'usual' } })
})

test('13: errors, half-typed dates and uploads follow their rows', async ({ page, open }) => {
  await open(
    group({ rows: { type: 'array', items: group({ name: text, born: date, scan: file }, { required: ['name'] }) } }),
  )
  await fillPage(page, {
    rows: [{ born: '2001-01-01' }, { name: 'Fine' }, { name: 'Half', born: { day: '21', month: '', year: '19' } }],
  })
  expect(await errorsAfterContinue(page)).toEqual(['/rows/0/name', '/rows/2/born'])
  const release = await held(page, '**/uploads')
  await question(page, '/rows/2/scan').locator('input').setInputFiles(pdfFile('late.pdf'))

  await page.getByRole('button', { name: 'Remove Rows 1' }).click()
  await page.getByRole('button', { name: 'Move up Rows 2' }).click()
  release()
  await expect(question(page, '/rows/0/scan').locator('[data-upload=done]')).toContainText('late.pdf')
  expect(await readErrors(page)).toEqual([{ pointer: '/rows/0/born', message: '“Born (Rows 1)” must include a month' }])
  await expect(question(page, '/rows/0/born').getByLabel('Year')).toHaveValue('19')
  await expect(box(page, '/rows/1/name')).toHaveValue('Fine')
  await expect(question(page, '/rows/1/scan').locator('[data-upload]')).toHaveCount(0)
})

test('14: a late verdict on an earlier value changes nothing', async ({ page, open, mocks }) => {
  let passFirst
  const late = new Promise((resolve) => (passFirst = () => resolve({ valid: true })))
  mocks.setCheck((_url, value) => (value === '111' ? late : { valid: false }))
  await open(group({ no: { ...text, __metadata: { __validationApi: '/no' } } }))
  await box(page, '/no').fill('111')
  await box(page, '/no').blur()
  await expect(question(page, '/no')).toContainText('Checking…')
  await box(page, '/no').fill('222')
  await page.keyboard.press('Enter')
  await expect(page.locator('[data-error-summary]')).toBeFocused()
  passFirst()
  await page.waitForResponse(async (response) => response.url().endsWith('/checks') && (await response.json()).valid)
  expect(await errorsAfterContinue(page)).toEqual(['/no'])
  await expect(question(page, '/no')).not.toContainText('Checked')
  expect(mocks.submissions).toEqual([])
})

test('15: a server’s error shows once until its answer is corrected', async ({ page, open, faults }) => {
  faults.expect(/422/)
  await open(group({ name: text, rows: { type: 'array', items: text } }))
  const errors = [{ pointer: '/name', code: 'taken', message: 'That name is taken' }]
  await page.route('**/submissions', (route) => route.fulfill({ status: 422, json: { errors } }), { times: 1 })
  await fillForm(page, { name: 'Aram' })
  await continueForm(page)
  for (let row = 0; row < 3; row++) {
    await press(page, 'add')
    await expect(question(page, '/name').getByText('That name is taken')).toHaveCount(1)
    expect(await readErrors(page)).toHaveLength(1)
  }
  await box(page, '/name').fill('Aram Kamal')
  await expect(page.getByText('That name is taken')).toHaveCount(0)
})

test('16: a district that no longer fits is asked again, and a draft keeps a pair that does', async ({
  page,
  open,
}) => {
  const districts = (city, names) =>
    when('city', city, { properties: { district: { enum: names } }, required: ['district'] })
  await open(
    group(
      { city: { enum: ['Erbil', 'Duhok'] } },
      { required: ['city'], allOf: [districts('Erbil', ['Soran', 'Koya']), districts('Duhok', ['Zakho', 'Akre'])] },
    ),
  )
  await fillPage(page, { city: 'Erbil', district: 'Soran' })
  await fillPage(page, { city: 'Duhok' })
  await expect(question(page, '/district').locator(':checked')).toHaveCount(0)
  await expect(question(page, '/district')).toContainText('Your earlier choice was removed')
  expect(await errorsAfterContinue(page)).toEqual(['/district'])
  await fillPage(page, { district: 'Akre' })
  await page.reload()
  expect(await sentAnswers(page)).toEqual({ city: 'Duhok', district: 'Akre' })
})

test('17: sending waits for an upload, and a failed one shows on its question', async ({ page, open, faults }) => {
  faults.expect(/ERR_FAILED/)
  await open(group({ scan: file }))
  await page.route('**/uploads', (route) => route.abort(), { times: 1 })
  await question(page, '/scan').locator('input').setInputFiles(pdfFile())
  await expect(question(page, '/scan')).toContainText('scan.pdf could not be uploaded')
  expect(await errorsAfterContinue(page)).toEqual(['/scan'])

  const release = await held(page, '**/uploads')
  await press(page, 'retry')
  await press(page, 'continue')
  await expect(page.getByText('Waiting for uploads')).toBeVisible()
  release()
  await expect(page.locator('[data-page=review]')).toContainText('scan.pdf')
  expect(await sentAnswers(page)).toEqual({ scan: expect.any(String) })
})

test('18: uploads that finish together while the citizen types lose nothing @both', async ({ page, open }) => {
  await open(group({ scans: { type: 'array', items: file }, note: text }))
  const release = await held(page, '**/uploads')
  await question(page, '/scans')
    .locator('input')
    .setInputFiles([pdfFile('ناسنامە (1).pdf', 9_000_000), pdfFile('small.pdf')])
  const note = 'typed while both were arriving'
  await box(page, '/note').pressSequentially(note.slice(0, 5))
  release()
  await page.keyboard.type(note.slice(5), { delay: 30 })
  expect(await sentAnswers(page)).toEqual({ scans: [expect.any(String), expect.any(String)], note })
  expect((await readAnswers(page))['/scans'].split('\n').sort()).toEqual(['small.pdf', 'ناسنامە (1).pdf'])
})

test('19: dots and slashes in names are only names @both', async ({ page, open }) => {
  await open(
    group({ 'a.b': { ...text, title: 'First' }, 'c/d': { ...text, title: 'Second' } }, { required: ['a.b', 'c/d'] }),
  )
  expect(await errorsAfterContinue(page)).toEqual(['/a.b', '/c~1d'])
  await expect(box(page, '/a.b')).toHaveAccessibleDescription('Enter an answer for “First”')
  await page.getByRole('link', { name: 'Second' }).click()
  await expect(box(page, '/c~1d')).toBeFocused()
  await fillPage(page, { 'a.b': '1', 'c/d': '2' })
  expect(await sentAnswers(page)).toEqual({ 'a.b': '1', 'c/d': '2' })
})

test('20: draft 2020-12’s dependentRequired is enforced @both', async ({ page, open }) => {
  await open(
    group(
      { card: text, expiry: text },
      { $schema: 'https://json-schema.org/draft/2020-12/schema', dependentRequired: { card: ['expiry'] } },
    ),
  )
  await fillPage(page, { card: '1' })
  expect(await errorsAfterContinue(page)).toEqual(['/expiry'])
  await fillPage(page, { expiry: '2' })
  expect((await sendForm(page)).reference).not.toBe('')
})
