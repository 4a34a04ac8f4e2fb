import type { Page } from '@playwright/test'
import { continueForm, fillForm, fillPage, question, readErrors, sendForm } from '../src/testing/index.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectDraft, expectPage, notice } from './support/hooks.ts'
import { box, formOf, nameOnly, oneFile, text } from './support/small-forms.ts'

async function saveName(page: Page, name: string): Promise<void> {
  await fillPage(page, { name })
  await expectDraft(page, 'saved')
}

test('a draft resumes on another device, half-typed text and files included @both', async ({
  page,
  open,
  otherDevice,
  submitted,
}) => {
  const id = await open(formOf({ age: { type: 'integer' }, born: { ...text, format: 'date' }, ...oneFile.properties }))
  await fillPage(page, { age: '3x', born: { day: '31', month: '6' }, scan: pdfFile('ناسنامە (1).pdf') })
  await expectDraft(page, 'saved')

  const phone = await otherDevice()
  await phone.goto('/')
  await expectPage(phone, 'forms')
  await expect(phone.locator('[data-form]:has([data-has-draft])')).toHaveAttribute('data-form', id)
  await phone.locator(`[data-form="${id}"] a`).click()
  await expect(box(phone, '/age')).toHaveValue('3x')
  await expect(box(phone, '/born')).toHaveValue('31')
  await expect(question(phone, '/scan')).toContainText('ناسنامە (1).pdf')

  await fillForm(phone, { age: 3, born: '1990-06-30' })
  await sendForm(phone)
  expect(await submitted()).toMatchObject([{ answers: { age: 3, born: '1990-06-30', scan: expect.any(String) } }])
  await phone.goto('/')
  await expectPage(phone, 'forms')
  await expect(phone.locator('[data-has-draft]')).toHaveCount(0)
})

test('opening a form and leaving it makes no draft', async ({ page, open, mocks }) => {
  await open('family')
  await page.getByRole('link', { name: 'Forms', exact: true }).click()
  await expectPage(page, 'forms')
  await page.reload()
  await expectPage(page, 'forms')
  expect(mocks.drafts).toEqual([])
})

for (const [where, keep, kept] of [
  ['tab', 'mine', 'Second'],
  ['device', 'theirs', 'First'],
] as const) {
  test(`a second ${where} asks before it overwrites, and can keep ${keep} @both`, async ({
    page,
    open,
    context,
    otherDevice,
    faults,
  }) => {
    faults.expect(/412/)
    const id = await open(nameOnly)
    const second = await (where === 'tab' ? context.newPage() : otherDevice())
    await second.goto(page.url())
    await expectPage(second, '1')
    const stored = async () => (await (await context.request.get(`/api/forms/${id}/draft`)).json()).answers

    await saveName(page, 'First')
    await fillPage(second, { name: 'Second' })
    await expect(notice(second, 'conflict')).toBeVisible()
    await second.reload()
    await expect(notice(second, 'conflict')).toBeVisible()
    await expect(box(second, '/name')).toHaveValue('Second')
    expect(await stored()).toEqual({ name: 'First' })

    await action(second, `keep-${keep}`).click()
    await expectDraft(second, 'saved')
    await expect(box(second, '/name')).toHaveValue(kept)
    expect(await stored()).toEqual({ name: kept })
  })
}

test('a tab with nothing unsaved takes up the newer draft on reload', async ({ page, open, otherDevice }) => {
  await open(nameOnly)
  await saveName(page, 'Older')
  const phone = await otherDevice()
  await phone.goto(page.url())
  await saveName(phone, 'Newer')
  await page.reload()
  await expect(box(page, '/name')).toHaveValue('Newer')
})

test('a draft that could not be read is not overwritten', async ({ page, open, otherDevice, mocks, faults }) => {
  faults.expect(/500|412/)
  await open(nameOnly)
  await saveName(page, 'Saved')
  const phone = await otherDevice()
  await phone.route('**/draft', (route) => route.fulfill({ status: 500 }), { times: 1 })
  await phone.goto(page.url())
  await fillPage(phone, { name: 'Unaware' })
  await expect(notice(phone, 'conflict')).toBeVisible()
  expect(mocks.drafts).toMatchObject([{ answers: { name: 'Saved' } }])
})

test('a save whose reply was lost is not taken for a conflict', async ({ page, open, mocks, faults }) => {
  faults.expect(/ERR_FAILED|412/)
  await open(nameOnly)
  await page.route('**/draft', (route) => route.fetch().then(() => route.abort()), { times: 1 })
  await Promise.all([page.waitForEvent('requestfailed'), fillPage(page, { name: 'Aza' })])
  expect(mocks.drafts).toMatchObject([{ answers: { name: 'Aza' } }])
  await saveName(page, 'Azad')
  expect(mocks.drafts).toMatchObject([{ answers: { name: 'Azad' } }])
})

const older = formOf({ name: text, fax: text, city: { enum: ['erbil', 'mosul'] }, children: text })
const newer = formOf(
  {
    name: text,
    city: { enum: ['erbil', 'duhok'] },
    children: { type: 'array', items: formOf({ name: text }) },
    phone: text,
  },
  { required: ['city', 'phone'] },
)

test('a draft of an older version opens with all that still applies @both', async ({
  page,
  open,
  site,
  otherDevice,
  submitted,
}) => {
  const id = await open(older)
  await fillPage(page, { name: 'Azad', fax: '066', city: 'mosul', children: 'two' })
  await expectDraft(page, 'saved')
  await site.setForm(id, newer)

  const phone = await otherDevice()
  await phone.goto(page.url())
  await expect(box(phone, '/name')).toHaveValue('Azad')
  await continueForm(phone)
  expect((await readErrors(phone)).map(({ pointer }) => pointer)).toEqual(['/city', '/phone'])
  await fillForm(phone, { city: 'duhok', phone: '0750' })
  await sendForm(phone)
  expect((await submitted()).map(({ answers }) => answers)).toEqual([{ name: 'Azad', city: 'duhok', phone: '0750' }])
})

test('a form that changes before it is sent shows what is now needed @both', async ({
  page,
  open,
  site,
  submitted,
  faults,
}) => {
  faults.expect(/422/)
  const id = await open(older)
  await fillForm(page, { name: 'Azad', city: 'erbil' })
  await site.setForm(id, newer)
  await continueForm(page)
  await expect(notice(page, 'changed')).toBeVisible()
  expect((await readErrors(page)).map(({ pointer }) => pointer)).toEqual(['/phone'])
  await fillForm(page, { phone: '0750' })
  await sendForm(page)
  expect((await submitted()).map(({ answers }) => answers)).toEqual([{ name: 'Azad', city: 'erbil', phone: '0750' }])
})
