import type { Browser, CDPSession, Page } from '@playwright/test'
import { setTimeout as sleep } from 'node:timers/promises'
import type { FormName, Subject } from './subject.ts'

const CPU_SLOWDOWN = 4
const SLOW_LINK = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 }
const SETTLE_MS = 1000
const PATIENCE_MS = 120_000
const TEN_KEYS = 'qwertyuiop'

export interface Visit {
  page: Page
  cdp: CDPSession
  subject: Subject
  form: FormName
  url: string
}

/** A cheap phone with a cold cache. Nothing is opened yet. */
export async function newVisit(browser: Browser, subject: Subject, form: FormName): Promise<Visit> {
  const context = await browser.newContext({ viewport: { width: 360, height: 740 } })
  context.setDefaultTimeout(PATIENCE_MS)
  const url = await subject.prepare(context, form)
  const page = await context.newPage()
  const cdp = await context.newCDPSession(page)
  await cdp.send('Performance.enable')
  await slowProcessor({ cdp })
  return { page, cdp, subject, form, url }
}

export async function slowProcessor({ cdp }: Pick<Visit, 'cdp'>): Promise<void> {
  await cdp.send('Emulation.setCPUThrottlingRate', { rate: CPU_SLOWDOWN })
}

export async function slowLink({ cdp }: Visit): Promise<void> {
  await cdp.send('Network.enable')
  await cdp.send('Network.emulateNetworkConditions', SLOW_LINK)
}

/** Focuses a box once it exists. Playwright's locators are avoided: their script would run on the measured thread. */
export async function focusBox({ page }: Visit, selector: string, scroll = false): Promise<void> {
  await page.evaluate(
    async ({ selector, scroll, patience }) => {
      const deadline = performance.now() + patience
      while (!document.querySelector(selector)) {
        if (performance.now() > deadline) throw new Error(`${selector} never appeared`)
        // SurveyJS draws a question only when it is scrolled to.
        if (scroll) scrollBy(0, innerHeight)
        await new Promise(requestAnimationFrame)
      }
      // A page that comes as HTML has its boxes before it is drawn, and a person cannot use them until then.
      if (document.documentElement.hasAttribute('data-starting')) await new Promise(requestAnimationFrame)
      document.querySelector<HTMLElement>(selector)?.focus()
    },
    { selector, scroll, patience: PATIENCE_MS },
  )
}

/** The page's clock once the next frame is drawn. */
function nextFrame(page: Page): Promise<number> {
  return page.evaluate(async () => {
    await new Promise(requestAnimationFrame)
    await new Promise((resolve) => setTimeout(resolve))
    return performance.now()
  })
}

async function confirm({ page, subject, form }: Visit, text: string): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS / 4
  while (!(await subject.holds(page, form, text))) {
    if (Date.now() > deadline) throw new Error(`"${text}" never reached the data of ${page.url()}`)
    await sleep(250)
  }
}

/** Milliseconds from the start of navigation until the first box has drawn a key. */
export async function timeToFirstKey(visit: Visit): Promise<number> {
  const { page, subject, url } = visit
  await page.goto(url, { waitUntil: 'commit' })
  await focusBox(visit, subject.box('g0'))
  let time: number
  // SurveyJS shows its boxes before they keep what is typed.
  do {
    await page.keyboard.press('Z')
    time = await nextFrame(page)
  } while (time < PATIENCE_MS && !(await page.evaluate(() => (document.activeElement as HTMLInputElement).value)))
  await page.keyboard.press('Tab')
  await confirm(visit, 'Z"')
  return time
}

/**
 * Presses the button of an empty form as soon as it exists. Gives the milliseconds from the start of navigation until
 * an error is in the page, and until that is drawn.
 */
export async function timeToErrors(visit: Visit): Promise<{ added: number; drawn: number }> {
  const { page, subject, url } = visit
  await page.goto(url, { waitUntil: 'commit' })
  await focusBox(visit, subject.button, true)
  const watch = await page.evaluateHandle((error) => {
    if (document.querySelector(error)) throw new Error('An error is shown before the button is pressed')
    const added = new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => document.querySelector(error) && resolve(performance.now()))
      observer.observe(document.body, { childList: true, subtree: true, characterData: true })
    })
    const drawn = added
      .then(() => new Promise(requestAnimationFrame))
      .then(() => new Promise<number>((resolve) => setTimeout(() => resolve(performance.now()))))
    return { added, drawn }
  }, subject.error)
  await page.keyboard.press('Enter')
  const shown = watch.evaluate(async ({ added, drawn }) => ({ added: await added, drawn: await drawn }))
  const giveUp = sleep(PATIENCE_MS / 2, undefined, { ref: false })
  return Promise.race([shown, giveUp.then(() => Promise.reject(new Error(`${url} showed no error`)))])
}

async function busyTime({ cdp }: Visit): Promise<number> {
  const { metrics } = await cdp.send('Performance.getMetrics')
  return (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN) * 1000
}

/** Main-thread milliseconds for ten keys and Tab, and whatever they put off for the next second. */
export async function costOfOneAnswer(visit: Visit, selector: string, keys = TEN_KEYS): Promise<number> {
  await focusBox(visit, selector, true)
  await nextFrame(visit.page)
  await sleep(2 * SETTLE_MS)
  const before = await busyTime(visit)
  for (const key of [...keys, 'Tab']) {
    await visit.page.keyboard.press(key)
    // A person's keys arrive in frames of their own.
    await nextFrame(visit.page)
  }
  await sleep(SETTLE_MS)
  const cost = (await busyTime(visit)) - before
  await confirm(visit, keys)
  return cost
}
