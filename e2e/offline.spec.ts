import type { Page } from '@playwright/test'
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { continueForm, fillPage, readAnswers, serveMocks, signOut } from '../src/testing/index.ts'
import { waitForForm } from '../src/testing/journey.ts'
import { expect, startSession, test } from './support/fixtures.ts'
import { action, expectDraft, expectPage, notice } from './support/hooks.ts'
import { APP_DIR } from './support/require-build.ts'
import { box, nameOnly, twoSteps } from './support/small-forms.ts'

const SECRET = 'Private answer'

const whenStored = (page: Page) => page.locator('html[data-offline-ready]').waitFor()

/** Everything in Cache Storage, by address. */
const stored = (page: Page) =>
  page.evaluate(async () => {
    const entries: Record<string, string> = {}
    for (const name of await caches.keys()) {
      const cache = await caches.open(name)
      for (const request of await cache.keys()) {
        entries[new URL(request.url).pathname] = (await (await cache.match(request))?.text()) ?? ''
      }
    }
    return entries
  })
const storedOfApi = async (page: Page) => Object.keys(await stored(page)).filter((path) => /^\/(api|auth)\//.test(path))

test.use({ serviceWorkers: 'allow' })
test.beforeEach(({ faults }) => faults.expect(/ERR_INTERNET_DISCONNECTED|ERR_FAILED|401/))

test('a form comes back from a reload with no link, and is sent once when there is one @both', async ({
  page,
  context,
  open,
  user,
  submitted,
}) => {
  const id = await open(twoSteps)
  await fillPage(page, { name: SECRET })
  await expectDraft(page, 'saved')
  // From here on the answer is one that came with the draft, and was not typed on this page.
  await page.reload()
  await whenStored(page)
  expect(await storedOfApi(page)).toEqual([expect.stringContaining('validator'), `/api/forms/${id}`])
  const everything = Object.values(await stored(page)).join()
  expect([SECRET, user, 'cm-scroller'].filter((text) => everything.includes(text))).toEqual([])

  await context.setOffline(true)
  await page.reload()
  await expect(notice(page, 'started-offline')).toBeVisible()
  await expect(box(page, '/name')).toHaveValue(SECRET)
  await continueForm(page)
  await fillPage(page, { city: 'Erbil' })
  await continueForm(page)
  await page.reload()
  await expect.poll(() => readAnswers(page)).toMatchObject({ '/name': SECRET, '/city': 'Erbil' })

  await action(page, 'send').click()
  await expect(notice(page, 'waitingForLink')).toBeVisible()
  await action(page, 'send').press('Enter')
  await context.setOffline(false)
  await expectPage(page, 'receipt')
  await expect(page.locator('[data-user]')).toHaveText(user)
  expect(await submitted()).toMatchObject([{ answers: { name: SECRET, city: 'Erbil' } }])
})

test('answers stay hidden after an hour away, and forms go with their user', async ({ page, context, open, user }) => {
  const first = await open(nameOnly)
  await fillPage(page, { name: SECRET })
  await whenStored(page)
  await page.goto('/favicon.svg')
  await page.clock.setSystemTime(Date.now() + 61 * 60_000)
  await context.setOffline(true)
  await page.goto(`/forms/${first}`)
  await expectPage(page, 'offline')
  await page.goto('about:blank')
  await context.setOffline(false)

  await context.clearCookies()
  await startSession(context, `After ${user}`)
  await page.goto('/')
  await expect.poll(() => storedOfApi(page)).toEqual([])

  const id = await open(nameOnly)
  await whenStored(page)
  await signOut(page)
  expect(await storedOfApi(page)).toEqual([])
  await context.setOffline(true)
  await page.goto(`/forms/${id}`)
  await expectPage(page, 'offline')
})

test('page.route still meets a page’s requests, and the settings can remove the worker', async ({ page, open }) => {
  await open(nameOnly)
  await whenStored(page)
  const routed: string[] = []
  await page.route(/\/(api|assets)\//, (route) => (routed.push(route.request().url()), route.fallback()))
  await page.route('**/config.json', (route) => route.fulfill({ json: { offline: false } }))
  await page.reload()
  await waitForForm(page)
  expect(routed.join()).toMatch(/assets\/main-.*\/draft|\/draft.*assets\/main-/)

  await expect.poll(() => stored(page)).toEqual({})
  expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([])
})

/** Gives the entry script a new name, as any change to the app does, and removes the old one. */
function deployAgain(appDir: string): string {
  const [entry = ''] = /(?<=src="\/assets\/)[^"]+/.exec(readFileSync(join(appDir, 'index.html'), 'utf8')) ?? []
  const renamed = entry.replace('.js', '-next.js')
  const scripts = readdirSync(join(appDir, 'assets')).filter((name) => name.endsWith('.js'))
  for (const path of [join(appDir, 'index.html'), ...scripts.map((name) => join(appDir, 'assets', name))]) {
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll(entry, renamed))
  }
  renameSync(join(appDir, 'assets', entry), join(appDir, 'assets', renamed))
  return `/assets/${renamed}`
}

const deployed = test.extend<{ appDir: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async appDir({}, use, info) {
    cpSync(APP_DIR, info.outputPath('app'), { recursive: true, filter: (path) => !/\.(br|gz)$/.test(path) })
    await use(info.outputPath('app'))
  },
  async mocks({ appDir }, use) {
    const mocks = await serveMocks({ appDir, forms: {} })
    await use(mocks)
    await mocks.close()
  },
})

deployed('a new release takes the stored one’s place', async ({ page, context, open, appDir }) => {
  await open(nameOnly)
  await fillPage(page, { name: SECRET })
  await whenStored(page)
  const release = deployAgain(appDir)
  // A real release renames whatever imports the entry too.
  await (await context.newCDPSession(page)).send('Network.clearBrowserCache')
  await page.reload()
  await whenStored(page)
  expect((await page.evaluate(() => caches.keys())).sort()).toEqual([`daxwaz-app:${release}`, 'daxwaz-forms'])
  await context.setOffline(true)
  await page.reload()
  await expect(box(page, '/name')).toHaveValue(SECRET)
  await expect(page.locator(`script[src="${release}"]`)).toBeAttached()
})
