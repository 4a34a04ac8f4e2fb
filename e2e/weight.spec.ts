import type { Page } from '@playwright/test'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliCompressSync } from 'node:zlib'
import { longForm } from '../bench/daxwaz-forms.ts'
import { continueForm, fillPage, readAnswers, readErrors, switchLanguage } from '../src/testing/index.ts'
import { CATALOGUES } from './support/catalogues.ts'
import { expect, test } from './support/fixtures.ts'
import { action, expectDraft, expectPage, holdRequests, notice } from './support/hooks.ts'
import { APP_DIR } from './support/require-build.ts'
import { box, formOf, nameOnly, text } from './support/small-forms.ts'

/** With brotli. It only ever goes down: what a page can do without at first is lazy. */
const BUDGET_BYTES = 135_000

/** Text that survives minifying, by which to know each piece of code. */
const MARKS = { studio: 'cm-scroller', office: 'office-decision', compiler: 'strictTypes' }

const builtCode = () =>
  readdirSync(APP_DIR, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(js|html)$/.test(name))
    .map((name) => readFileSync(join(APP_DIR, name), 'utf8'))
    .join()

function watchDownloads(page: Page) {
  const downloads: Promise<{ bytes: number; text: string }>[] = []
  page.on('response', (response) => {
    const request = response.request()
    if (!['script', 'stylesheet'].includes(request.resourceType())) return
    downloads.push(
      Promise.all([request.sizes(), response.text()]).then(([sizes, text]) => ({
        bytes: sizes.responseBodySize,
        text,
      })),
    )
  })
  return async () => {
    const all = await Promise.all(downloads)
    return { bytes: all.reduce((sum, { bytes }) => sum + bytes, 0), code: all.map(({ text }) => text).join() }
  }
}

/** The script and styles that a rendered page carries in itself. */
async function inlineBytes(page: Page): Promise<number> {
  const html = await (await page.request.get(page.url())).text()
  return brotliCompressSync(html.match(/<(script|style)>.*?<\/\1>/gs)?.join('') ?? '').length
}

function languagesIn(code: string): string[] {
  const isLoaded = (words: typeof CATALOGUES.en) =>
    [words['forms.text'], words['review.confirm']].some((text) => code.includes(text))
  return Object.entries(CATALOGUES).flatMap(([language, words]) => (isLoaded(words) ? [language] : []))
}

test('a 50-field form in Sorani stays within the byte budget, and loads only what it uses @server', async ({
  page,
  open,
}) => {
  // What comes in idle time is not waited for, so the page has to do without it here.
  await page.addInitScript(() => (window.requestIdleCallback = () => 0))
  const downloaded = watchDownloads(page)
  await open(longForm(50), 'ckb')
  await fillPage(page, { g0: { name: 'ئازاد' } })
  await expectDraft(page, 'saved')
  await action(page, 'continue').click()
  await expect.poll(async () => (await readErrors(page)).length).toBe(9)

  const { bytes: fileBytes, code } = await downloaded()
  const bytes = fileBytes + (await inlineBytes(page))
  expect(bytes).toBeGreaterThan(BUDGET_BYTES / 4)
  expect.soft(bytes).toBeLessThanOrEqual(BUDGET_BYTES)
  expect(Object.values(MARKS).filter((mark) => code.includes(mark))).toEqual([])
  expect(
    Object.values(MARKS).filter((mark) => !builtCode().includes(mark)),
    'marks that no longer tell',
  ).toEqual([])
  expect(languagesIn(code)).toEqual(['ckb'])
  await switchLanguage(page, 'ar')
  expect(languagesIn((await downloaded()).code)).toEqual(['ckb', 'ar'])
})

const LATER_PAGES = /\/later-pages-[^/]*\.js/

test('once the page has been idle, no more code or text is needed as far as the receipt', async ({ page, open }) => {
  const phone = { ...text, __metadata: { __input: 'phone' } }
  const rows = { type: 'array', items: { ...text, format: 'email' } }
  const isIdle = page.waitForResponse(LATER_PAGES)
  await open(formOf({ phone, rows }))
  await isIdle
  await page.waitForLoadState('networkidle')
  const asked: string[] = []
  await page.route('**/assets/**', (route) => (asked.push(route.request().url()), route.abort()))

  await fillPage(page, { phone: '12', rows: ['nobody'] })
  await action(page, 'continue').click()
  await expect(page.locator('.dx-error')).toContainText([/phone number/i, /email/i])
  await fillPage(page, { phone: '07501234567', rows: ['ava@example.test'] })
  await continueForm(page)
  await expectPage(page, 'review')
  await action(page, 'send').click()
  await expectPage(page, 'receipt')
  expect(Object.values(await readAnswers(page))).toContain('ava@example.test')
  expect(asked).toEqual([])
})

test('a review that could not be downloaded says so, and comes on a second try', async ({ page, open, faults }) => {
  faults.expect(/ERR_FAILED/)
  await page.route(LATER_PAGES, (route) => route.abort())
  await open(nameOnly)
  await fillPage(page, { name: 'Azad' })
  await action(page, 'continue').click()
  await expect(notice(page, 'offline')).toBeVisible()
  await page.unroute(LATER_PAGES)
  await action(page, 'retry').click()
  await expect.poll(() => readAnswers(page)).toEqual({ '/name': 'Azad' })
})

test('the compiler is loaded only once a form comes without a compiled validator', async ({
  page,
  open,
  mocks,
  faults,
}) => {
  mocks.setScenario('no-validator')
  faults.expect(/401/)
  const downloaded = watchDownloads(page)
  await page.goto('/')
  await page.locator('[data-page="sign-in"]').waitFor()
  expect((await downloaded()).code.includes(MARKS.compiler)).toBe(false)
  await open('appointment')
  const { code } = await downloaded()
  expect([code.includes(MARKS.compiler), code.includes(MARKS.studio)]).toEqual([true, false])
})

test('the build holds neither msw nor the mocks', () => {
  expect(/\[MSW\]|mockServiceWorker|mock-storage/.exec(builtCode())?.[0]).toBeUndefined()
  expect(readdirSync(APP_DIR)).not.toContain('mockServiceWorker.js')
})

test("citizens' pages allow neither eval nor inline code @server", async ({ request }) => {
  for (const path of ['/', '/forms/passport', '/forms/passport/review', '/submissions/any']) {
    const policy = (await request.get(path)).headers()['content-security-policy']
    expect(policy).toContain("script-src 'self'")
    expect(policy).not.toContain('unsafe')
  }
})

test('text does not wait for the font', async ({ page, open }) => {
  await open('family', 'en')
  await holdRequests(page, '**/*.woff2')
  await page.reload({ waitUntil: 'commit' })
  await switchLanguage(page, 'ckb')
  await box(page, '/head/name').fill('ئازاد')
  const faces = await page.evaluate(() => [...document.fonts].map(({ display, status }) => ({ display, status })))
  expect(faces).toContainEqual({ display: expect.any(String), status: 'loading' })
  expect(faces.filter(({ display }) => display !== 'swap' && display !== 'optional')).toEqual([])
})
