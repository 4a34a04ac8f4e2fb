import type { Page } from '@playwright/test'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { longForm } from '../bench/daxwaz-forms.ts'
import { fillPage, switchLanguage } from '../src/testing/index.ts'
import { CATALOGUES } from './support/catalogues.ts'
import { expect, test } from './support/fixtures.ts'
import { expectDraft, holdRequests } from './support/hooks.ts'
import { APP_DIR } from './support/require-build.ts'
import { box } from './support/small-forms.ts'

/** Stock RJSF's bare page, with brotli. */
const BUDGET_BYTES = 162_000

/** Text that survives minifying, by which to know each piece of code. */
const MARKS = { studio: 'cm-scroller', compiler: 'strictTypes' }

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

function languagesIn(code: string): string[] {
  const isLoaded = (words: typeof CATALOGUES.en) =>
    [words['forms.text'], words['review.confirm']].some((text) => code.includes(text))
  return Object.entries(CATALOGUES).flatMap(([language, words]) => (isLoaded(words) ? [language] : []))
}

test('a 50-field form in Sorani stays within the byte budget, and loads only what it uses @server', async ({
  page,
  open,
}) => {
  const downloaded = watchDownloads(page)
  await open(longForm(50), 'ckb')
  await fillPage(page, { g0: { name: 'ئازاد' } })
  await expectDraft(page, 'saved')

  const { bytes, code } = await downloaded()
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

test('the compiler is loaded only once a form comes without a compiled validator', async ({ page, open, faults }) => {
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
