import { fillForm, fillPage, readAnswers, sendForm } from '../src/testing/index.ts'
import { pdfFile } from './support/files.ts'
import { expect, startSession, test } from './support/fixtures.ts'
import { action, expectPage } from './support/hooks.ts'
import { box, formOf, nameOnly, oneFile, text } from './support/small-forms.ts'

const broken = formOf({ name: { $ref: '#/definitions/missing' } })

test.beforeEach(({ context, user }) => startSession(context, user))

test('a form with errors says so, and opens once it is put right @both', async ({ page, site, faults }) => {
  faults.expect(/503/)
  await site.setForm('mended', broken)
  await page.goto('/forms/mended')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('This form cannot be opened')
  await site.setForm('mended', nameOnly)
  await action(page, 'retry').click()
  await expect(box(page, '/name')).toBeVisible()
})

for (const [what, reply, shown] of [
  ['a broken schema', { json: { id: 'family', version: '1', schema: broken } }, 'brokenForm'],
  ['no schema', { json: {} }, 'brokenForm'],
  ["a captive portal's page", { contentType: 'text/html', body: '<h1>Hotel wifi</h1>' }, 'outage'],
] as const) {
  test(`an API that sends ${what} never leaves the page blank`, async ({ page }) => {
    await page.route('**/api/forms/family', (route) => route.fulfill(reply), { times: 1 })
    await page.goto('/forms/family')
    await expectPage(page, shown)
    await action(page, 'retry').click()
    await expectPage(page, '1')
  })
}

test('an address that leads nowhere says so @both', async ({ page, faults }) => {
  faults.expect(/404/)
  for (const path of ['/nowhere', '/forms/nothing', '/forms/family/nowhere', '/submissions/nothing']) {
    await page.goto(path)
    await expectPage(page, 'notFound')
  }
})

test('a script that does not arrive leaves a link to try again', async ({ page, faults }) => {
  faults.expect(/ERR_FAILED/)
  await page.route('**/assets/main-*.js', (route) => route.abort())
  await page.goto('/')
  await expect(page.getByRole('link', { name: 'Try again' })).toBeVisible()
  await page.unrouteAll()
  await page.getByRole('link', { name: 'Try again' }).click()
  await expectPage(page, 'forms')
})

for (const [backend, address] of Object.entries({ '': /\/compiler-/, '@server': /\/validators\// })) {
  test(`a validator that does not arrive is fetched again on a retry ${backend}`, async ({ page, faults }) => {
    faults.expect(/ERR_FAILED/)
    await page.route(address, (route) => route.abort())
    await page.goto('/forms/family')
    await expect(action(page, 'retry')).toBeVisible()
    await page.unrouteAll()
    await action(page, 'retry').click()
    await expectPage(page, '1')
  })
}

test('the reference is shown even if the link drops right after sending', async ({ page, open, mocks, faults }) => {
  faults.expect(/ERR_FAILED/)
  await open(nameOnly)
  await fillForm(page, { name: 'Azad' })
  await page.route('**/api/submissions/*', (route) => route.abort())
  expect(await sendForm(page)).toMatchObject({ reference: mocks.submissions[0]?.reference })
  await page.unrouteAll()
  await action(page, 'retry').click()
  expect(await readAnswers(page)).toEqual({ '/name': 'Azad' })
})

test('a browser that allows no storage can still send a form', async ({ page, open, submitted }) => {
  await page.addInitScript(() => {
    for (const area of ['sessionStorage', 'localStorage']) {
      Object.defineProperty(window, area, {
        get() {
          throw new DOMException('Access is denied', 'SecurityError')
        },
      })
    }
  })
  await open(nameOnly)
  await fillForm(page, { name: 'Azad' })
  await sendForm(page)
  expect(await submitted()).toHaveLength(1)
})

test('a file whose bytes are not what its name says is refused on its question @both', async ({
  page,
  open,
  faults,
}) => {
  faults.expect(/415/)
  await open(formOf({ scan: { ...text, __metadata: { __isUpload: true, __upload: { accept: ['image/png'] } } } }))
  await fillPage(page, { scan: { ...pdfFile('scan.png'), mimeType: 'image/png' } })
  await expect(sendForm(page)).rejects.toThrow('/scan: scan.png is not a kind of file that is accepted here')
})

test('markup in a label, an answer or a file name stays text @both', async ({ page, open }) => {
  const markup = '<b>bold & "quoted"'
  await open(formOf({ name: { ...text, title: markup }, ...oneFile.properties }))
  await fillForm(page, { name: markup, scan: pdfFile('<b>.pdf') })
  await sendForm(page)
  expect(await readAnswers(page)).toMatchObject({ '/name': markup, '/scan': expect.stringMatching(/b.\.pdf$/) })
  await expect(page.locator('[data-answer="/name"] dt')).toHaveText(markup)
  await expect(page.locator('main b')).toHaveCount(0)
})

test("a wrong device clock does not move a form's today @both", async ({ page, open }) => {
  await page.clock.setSystemTime(new Date('2001-01-01T00:00:00Z'))
  await open(formOf({ born: { ...text, format: 'date', __metadata: { __timeliness: { on_or_before: 'today' } } } }))
  await fillForm(page, { born: '2020-05-05' })
  await expectPage(page, 'review')
})
