// Times edits in the studio's Build view on a 500-question form, in Chromium, on the last build.
import { chromium, type Page } from '@playwright/test'
import { stringify } from 'yaml'
import { headlessOptions } from '../e2e/support/chromium.ts'
import { serveMocks } from '../src/testing/index.ts'
import { longForm } from './daxwaz-forms.ts'
import { median } from './median.ts'

const RUNS = 5
/** Longer than the studio's pause, after which it checks the form and draws the preview again. */
const SETTLE_MS = 1000

const FILES = {
  'form.json': JSON.stringify(longForm(500), null, 2),
  'form.yaml': stringify(longForm(500), { aliasDuplicateObjects: false }),
}

const row = (page: Page) => page.locator('[role="treeitem"][data-id="/g25/job"]')
const field = (page: Page, name: string) => page.getByRole('region', { name: 'Settings' }).getByLabel(name).first()

/** Each gets ready, and then presses the key that is timed. */
const EDITS: Record<string, (page: Page, run: number) => Promise<string>> = {
  'A key in a label': (page) =>
    field(page, 'English')
      .focus()
      .then(() => 'x'),
  'Moving a question': (page, run) =>
    row(page)
      .focus()
      .then(() => (run % 2 ? 'Alt+ArrowDown' : 'Alt+ArrowUp')),
  'Adding or removing a condition': (page, run) =>
    (run % 2 ? field(page, 'Remove: Condition 1') : page.getByText('Add a condition')).focus().then(() => 'Enter'),
  Renaming: (page, run) =>
    field(page, 'Stored name')
      .fill(`job${run}`)
      .then(() => 'Enter'),
}

/** From the key to the next frame, and then the longest wait for a frame while the preview catches up. */
async function time(page: Page, key: string) {
  const outline = () => page.locator('[role="tree"]').innerHTML()
  const before = await outline()
  const watch = await page.evaluateHandle(`({ times: new Promise((resolve) => {
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))
    addEventListener('keydown', async function hear({ key, timeStamp }) {
      if (key === 'Alt') return
      removeEventListener('keydown', hear, true)
      const shown = await frame()
      let stall = 0
      for (let last = shown, frames = 0; last < shown + ${SETTLE_MS} || frames++ < 10; ) {
        const now = await frame()
        stall = Math.max(stall, now - last)
        last = now
      }
      resolve({ edit: shown - timeStamp, stall })
    }, true)
  }) })`)
  await page.keyboard.press(key)
  const times = await watch.evaluate(
    (watched) => (watched as { times: Promise<{ edit: number; stall: number }> }).times,
  )
  if ((await outline()) === before) throw new Error(`${key} changed nothing in the outline`)
  return times
}

const mocks = await serveMocks({ appDir: 'dist/app' })
const browser = await chromium.launch(headlessOptions())
const results = []
for (const [name, text] of Object.entries(FILES)) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } })
  await page.goto(`${mocks.url}/studio?lang=en`)
  await page.getByRole('tab', { name: 'Build' }).click()
  await page.locator('header [type="file"]').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })
  await row(page).click()
  for (const [edit, prepare] of Object.entries(EDITS)) {
    const times: Awaited<ReturnType<typeof time>>[] = []
    for (let run = 0; run <= RUNS; run++) times.push(await time(page, await prepare(page, run)))
    const middle = (part: 'edit' | 'stall') => Math.round(median(times.slice(1).map((one) => one[part])))
    results.push({ file: name, edit, 'to the next frame, ms': middle('edit'), 'preview, ms': middle('stall') })
  }
  await page.close()
}
await browser.close()
await mocks.close()
console.table(results)
