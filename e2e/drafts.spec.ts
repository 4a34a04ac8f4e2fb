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

test('a draft resumes on another device, half-typed text and files included @server', async ({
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

test('a draft of an older version opens with all that still applies @server', async ({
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
  const changes = notice(phone, 'changed').locator('[data-change]')
  const told = [/Fax.*066.*no longer has/, /City.*mosul.*no longer offered/i, /Children.*two.*different kind/]
  await expect(changes).toHaveText(told)
  await saveName(phone, 'Azad ')
  await phone.reload()
  await expect(changes).toHaveText(told)
  await action(phone, 'dismiss-changes').click()
  await phone.reload()
  await expect(box(phone, '/name')).toHaveValue('Azad ')
  await expect(notice(phone, 'changed')).toHaveCount(0)

  await continueForm(phone)
  expect((await readErrors(phone)).map(({ pointer }) => pointer)).toEqual(['/city', '/phone'])
  await fillForm(phone, { city: 'duhok', phone: '0750' })
  await sendForm(phone)
  expect((await submitted()).map(({ answers }) => answers)).toEqual([{ name: 'Azad', city: 'duhok', phone: '0750' }])
})

test('one draft on two devices is sent once, with its newest answers @server', async ({
  page,
  open,
  otherDevice,
  submitted,
  faults,
}) => {
  faults.expect(/412/)
  await open(nameOnly)
  await saveName(page, 'Older')
  const phone = await otherDevice()
  await phone.goto(page.url())
  await saveName(phone, 'Newer')
  await expect(sendForm(page)).rejects.toThrow('Different answers')
  await action(page, 'keep-theirs').click()
  const { reference } = await sendForm(page)

  await expect(sendForm(phone)).rejects.toThrow('already been sent')
  await notice(phone, 'alreadySent').getByRole('link').click()
  await expect(phone.locator('[data-reference]')).toHaveText(reference)
  await page.goBack()
  await notice(page, 'sentBefore').getByRole('link').click()
  await expect(page.locator('[data-reference]')).toHaveText(reference)
  expect(await submitted()).toMatchObject([{ answers: { name: 'Newer' } }])
})
