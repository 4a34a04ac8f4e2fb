import { STATUSES } from '../src/core/runtime.ts'
import { continueForm, fillPage, PROMISED_FILE, sendForm, signOut } from '../src/testing/index.ts'
import { audit, axeFindings, NARROW, sidewaysOverflow } from './support/audit.ts'
import { CATALOGUES } from './support/catalogues.ts'
import { EXAMPLES } from './support/examples.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectDraft, expectPage, holdRequests, notice } from './support/hooks.ts'
import { box, checkedId, formOf, nameOnly, oneFile, text } from './support/small-forms.ts'

test.use({ viewport: NARROW })

for (const [id, answers] of Object.entries(EXAMPLES)) {
  test(`every page of the ${id} form, in every language`, async ({ page, open }) => {
    test.slow()
    await open(id)
    for (let step = 1; (await action(page, 'send').count()) === 0; step++) {
      await audit(page, `step ${step}, empty`, { axeIn: ['nkb'] })
      expect(await continueForm(page)).toBe(false)
      await audit(page, `step ${step}, with errors`)
      await fillPage(page, answers)
      await audit(page, `step ${step}, filled`, { axeIn: ['ckb'] })
      expect(await continueForm(page)).toBe(true)
    }
    await audit(page, 'review', {
      async inEach(language) {
        await expect(page.locator('h1')).toHaveText(CATALOGUES[language]['review.title'])
        await expect(page.locator('main [lang]:not(.dx-form)'), 'text in another language').toHaveCount(0)
      },
    })
    await sendForm(page)
    await audit(page, 'receipt')
  })
}

test('every other page and notice, in every language', async ({ page, open, otherDevice, mocks, faults }) => {
  test.slow()
  faults.expect(/40[13]|412|503|mock-storage/)
  async function visit(path: string, name: string) {
    await page.goto(path)
    await expectPage(page, name)
    await audit(page, name)
  }
  await visit('/?error=access_denied', 'sign-in')

  await open(nameOnly)
  await fillPage(page, { name: 'Azad' })
  await sendForm(page)
  await open(formOf({ ...checkedId.properties, ...oneFile.properties }))
  mocks.setScenario('upload-fails-once')
  mocks.setCheck(() => Promise.reject(new Error('down')))
  await fillPage(page, { id: '1', scan: pdfFile(`${'long'.repeat(30)}.pdf`) })
  await continueForm(page)
  await expect(page.locator('[data-check="unavailable"], [data-upload="failed"]')).toHaveCount(2)
  await expectDraft(page, 'saved')
  const phone = await otherDevice()
  await phone.goto(page.url())
  await fillPage(phone, { id: '2' })
  await expectDraft(phone, 'saved')
  await fillPage(page, { id: '3' })
  await expect(notice(page, 'conflict')).toBeVisible()
  await audit(page, 'a failed check, a failed upload and a conflict')

  await visit('/', 'forms')
  mocks.setForm('deed', formOf({ deed: { ...text, __metadata: { __isUpload: true, __upload: { later: true } } } }))
  for (const status of STATUSES.filter((each) => each !== 'received')) {
    const headers = { 'X-CSRF': '1', 'Idempotency-Key': status, 'Content-Type': 'application/json' }
    const body = JSON.stringify({ version: 'any', answers: { deed: PROMISED_FILE } })
    const { id } = await page.evaluate(async (init) => (await fetch('/api/forms/deed/submissions', init)).json(), {
      method: 'POST',
      headers,
      body,
    })
    mocks.setStatus(id, { status, ...(status === 'returned' && { pointers: ['/deed'] }), message: 'Why' })
  }
  await visit('/submissions', 'submissions')
  await expect(page.locator('[data-submission] [data-status]')).toHaveCount(STATUSES.length)
  await expect(notice(page, 'owed')).toBeVisible()
  await visit('/nowhere', 'notFound')
  mocks.setForm('tender', { ...nameOnly, __metadata: { __access: 'invited' } })
  await visit('/forms/tender', 'notInvited')
  mocks.setScenario('api-down')
  await visit('/', 'outage')

  mocks.setScenario('session-ends-midway')
  await open(nameOnly)
  await fillPage(page, { name: 'Azad' })
  await expect(notice(page, 'session-ended')).toBeVisible()
  await audit(page, 'an ended session')
  await signOut(page)
  await audit(page, 'signed-out')
})

test('the audit itself notices a box with no label, and a page that is too wide', async ({ page, open }) => {
  await open(nameOnly)
  await page.evaluate(() => {
    document.querySelector('label')?.remove()
    document.querySelector('input')?.style.setProperty('min-width', '900px')
  })
  expect(await axeFindings(page)).toContainEqual(expect.stringMatching(/^label: /))
  expect(await sidewaysOverflow(page)).toBeGreaterThan(0)
})

test('in forced colours, controls keep their edges and the focus shows', async ({ page, open }) => {
  await page.emulateMedia({ forcedColors: 'active' })
  await open('family')
  await continueForm(page)
  const edged = page.locator('.dx-button, input[type="text"], [data-error-summary]')
  const edgeless = await edged.evaluateAll((all) =>
    all.flatMap((element) => {
      const { borderTopWidth, borderTopColor, backgroundColor } = getComputedStyle(element)
      return parseFloat(borderTopWidth) > 0 && borderTopColor !== backgroundColor ? [] : [element.outerHTML]
    }),
  )
  expect(await edged.count()).toBeGreaterThan(8)
  expect(edgeless).toEqual([])
  await page.keyboard.press('Tab')
  await expect(page.locator(':focus')).toHaveCSS('outline-style', 'solid')
})

test('with reduced motion nothing moves', async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' })
  await open(formOf({ name: text, ...checkedId.properties, ...oneFile.properties }, { required: ['name'] }))
  await continueForm(page)
  await holdRequests(page, /checks|mock-storage/)
  await fillPage(page, { id: '1' })
  await box(page, '/id').blur()
  await box(page, '/scan').setInputFiles(pdfFile())
  await expect(page.locator('[data-check="checking"], [data-upload="sending"]')).toHaveCount(2)
  const moving = await page.locator('*').evaluateAll((all) =>
    all.flatMap((element) => {
      const { scrollBehavior, transitionDuration } = getComputedStyle(element)
      const moves =
        scrollBehavior === 'smooth' || parseFloat(transitionDuration) > 0.01 || element.getAnimations().length > 0
      return moves ? [element.className] : []
    }),
  )
  expect(moving).toEqual([])
})
