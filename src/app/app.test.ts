import { FORM_PATH, openForm, signedIn } from './test-support/harness.ts'
import { fireEvent } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { formOf, nameOnly, pdf, text, upload } from './test-support/forms.ts'

const broken = formOf({ name: { $ref: '#/definitions/missing' } })

it('says that a form has errors, and opens it once it is put right', async () => {
  vi.spyOn(console, 'warn').mockReturnValue()
  const { page, mocks } = await openForm(broken)
  expect(page.text('h1')).toBe('This form cannot be opened')
  mocks.setForm('permit', nameOnly)
  await page.press('retry')
  expect(page.name).toBe('1')
})

it.each([
  ['a broken schema', JSON.stringify({ id: 'permit', version: '1', schema: broken }), 'brokenForm'],
  ['no schema', '{}', 'brokenForm'],
  ["a captive portal's page", '<h1>Hotel wifi</h1>', 'outage'],
])('never leaves the page blank when the API sends %s', async (_what, body, shown) => {
  const { page } = await signedIn(nameOnly)
  page.answerWith(/\/api\/forms\/permit$/, body, {}, 1)
  await page.goto(FORM_PATH)
  expect(page.name).toBe(shown)
  await page.press('retry')
  expect(page.name).toBe('1')
})

it.each(['/nowhere', '/forms/nothing', `${FORM_PATH}/nowhere`, '/submissions/nothing'])(
  'says that %s leads nowhere',
  async (path) => {
    const { page } = await signedIn(nameOnly)
    expect((await page.goto(path)).name).toBe('notFound')
  },
)

it('sends a form from a browser that allows no storage', async () => {
  const { page, mocks } = await signedIn(nameOnly)
  page.device.allowsStorage = false
  await page.goto(FORM_PATH)
  await page.fill({ name: 'Azad' })
  await page.send()
  expect(mocks.submissions).toMatchObject([{ answers: { name: 'Azad' } }])
})

it('refuses, on its question, a file whose bytes are not what its name says', async () => {
  const pngOnly = { ...text, __metadata: { __isUpload: true, __upload: { accept: ['image/png'] } } }
  const { page } = await openForm(formOf({ scan: pngOnly }))
  await page.fill({ scan: [pdf('scan.png', 'image/png')] })
  await page.press('continue')
  expect(page.errors).toEqual({ '/scan': expect.stringContaining('scan.png is not a kind of file that is accepted') })
})

it('keeps markup in a label, an answer or a file name as text', async () => {
  const markup = '<b>bold & "quoted"'
  const { page } = await openForm(formOf({ name: { ...text, title: markup }, scan: upload }))
  await page.fill({ name: markup, scan: [pdf('<b>.pdf')] })
  await page.send()
  expect([page.name, page.answers]).toEqual(['receipt', { '/name': markup, '/scan': '<b>.pdf' }])
  expect([page.text('[data-answer="/name"] dt'), page.find('main b')]).toEqual([markup, null])
})

it("does not let a wrong device clock move a form's today", async () => {
  vi.setSystemTime('2001-01-01')
  const born = { ...text, format: 'date', __metadata: { __timeliness: { on_or_before: 'today' } } }
  const { page } = await openForm(formOf({ born }), { now: () => new Date('2025-01-01') })
  const boxes = page.findAll('[data-field="/born"] input')
  for (const [index, value] of ['5', '5', '2020'].entries()) fireEvent.change(boxes[index], { target: { value } })
  await page.press('continue')
  expect([page.name, page.answers['/born']]).toEqual(['review', expect.stringContaining('2020')])
})
