import {
  correctForm,
  fillForm,
  PROMISED_FILE,
  question,
  readAnswers,
  readStatus,
  sendForm,
  sendPromisedFile,
  withdrawSubmission,
} from '../src/testing/index.ts'
import { audit } from './support/audit.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { action } from './support/hooks.ts'

const step = (en: string, ar: string, fields: string[]) => ({ __labels: { en, ar, ckb: ar }, fields })
const permit = {
  type: 'object',
  title: 'Permit',
  required: ['name', 'city', 'deed'],
  properties: {
    name: { type: 'string' },
    city: { type: 'string' },
    deed: { type: 'string', __metadata: { __isUpload: true, __upload: { later: true } } },
  },
  __metadata: { __steps: [step('You', 'أنت', ['name']), step('Your home', 'المنزل', ['city', 'deed'])] },
}
const answers = { name: 'Azd', city: 'Erbl', deed: PROMISED_FILE }

test('a promised file is sent later, and the form is withdrawn @both', async ({ page, open, submitted }) => {
  await open(permit)
  await fillForm(page, answers)
  await sendForm(page)
  expect(await readStatus(page)).toMatchObject({ status: 'received', owed: ['/deed'] })
  await sendPromisedFile(page, '/deed', pdfFile('deed.pdf'))
  expect(await readAnswers(page)).toMatchObject({ '/deed': 'deed.pdf' })
  await withdrawSubmission(page)
  expect(await readStatus(page)).toMatchObject({ owed: [], history: ['received', 'withdrawn'] })
  expect(await submitted()).toMatchObject([{ status: 'withdrawn', revision: 2 }])
})

test('the pages after sending are accessible, and a form is corrected by keyboard', async ({ page, open, mocks }) => {
  await open(permit)
  await fillForm(page, answers)
  const { id } = await sendForm(page)
  await action(page, 'send-file').click()
  await action(page, 'send').click()
  await expect(page.locator('[data-error-summary]')).toBeFocused()
  await audit(page, 'a promised file', { axeIn: ['ckb'] })

  const message = `ناوی شارەکە هەڵەیە.\n${'<b>long</b>'.repeat(12)}`
  mocks.setStatus(id, { status: 'returned', message, pointers: ['/city'] })
  await action(page, 'back').click()
  await action(page, 'withdraw').click()
  await action(page, 'confirm-withdraw').waitFor()
  await audit(page, 'withdrawing', { axeIn: ['nkb'] })
  await action(page, 'cancel').click()
  await action(page, 'correct').waitFor()
  expect(await readStatus(page)).toMatchObject({ status: 'returned', message, toCorrect: ['/city'] })
  await audit(page, 'a returned receipt', { axeIn: ['ar'] })

  await action(page, 'correct').press('Enter')
  await expect(page.locator('[data-page="2"] h1')).toBeFocused()
  await audit(page, 'a correction', { axeIn: ['ckb'] })
  await page.locator('[data-to-correct] a').press('Enter')
  await expect(question(page, '/city').locator('input')).toBeFocused()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.type('Erbil\n')
  await action(page, 'send').waitFor()
  await audit(page, 'the review of a correction', { axeIn: ['en'] })
  await action(page, 'send').press('Enter')
  await expect(page.locator('[data-page="receipt"] h1')).toBeFocused()

  mocks.setStatus(id, { status: 'returned', message: 'And the deed', pointers: ['/deed'] })
  await page.reload()
  await correctForm(page, { name: 'Azad', deed: pdfFile() })
  await sendForm(page)
  const deed = mocks.uploads[0]?.id
  expect(mocks.submissions).toMatchObject([{ revision: 3, owed: [], answers: { name: 'Azad', city: 'Erbil', deed } }])
})
