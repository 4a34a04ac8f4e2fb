// The whole app, on the mocks' handlers, in this process and with fake timers. A test file imports this first.
import './dom.ts'
import { createHash } from 'node:crypto'
import { afterEach, beforeEach, expect, vi } from 'vitest'
import { createMocks } from '../../../mocks/create-mocks.ts'
import { AppPage } from './app-page.ts'
import { Device } from './device.ts'

export { settle, wait, waitForSave } from './clock.ts'

export const USER = 'Shilan'
export const FORM_PATH = '/forms/permit'

const pages = []

beforeEach(() => {
  const timers = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval']
  vi.useFakeTimers({ toFake: [...timers, 'Date', 'requestAnimationFrame', 'cancelAnimationFrame'] })
  // Web Crypto works on another thread, which fake time would outrun.
  vi.spyOn(crypto.subtle, 'digest').mockImplementation(
    async (_algorithm, data) => Uint8Array.from(createHash('sha256').update(data).digest()).buffer,
  )
  vi.spyOn(console, 'error')
})

afterEach(() => {
  for (const page of pages.splice(0)) page.unload()
  const logged = [...vi.mocked(console.error).mock.calls]
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
  expect(logged, 'console errors').toEqual([])
})

/** An empty tab, beside the others of a device. */
export function newTab(device) {
  const page = new AppPage(device)
  pages.push(page)
  return page
}

/** An empty tab of a browser that nobody has used. */
export const newBrowser = (handlers) => newTab(new Device(handlers))

/** Mocks that offer the schema at `FORM_PATH`, and a browser that is signed in to them as `USER`. */
export async function signedIn(schema, mockOptions = {}) {
  const mocks = createMocks({ forms: { permit: schema }, ...mockOptions })
  async function otherDevice() {
    const page = newBrowser(mocks.handlers)
    await page.device.startSession(USER)
    return page
  }
  return { mocks, page: await otherDevice(), otherDevice }
}

/** As `signedIn`, with the form open. */
export async function openForm(schema, mockOptions = {}) {
  const app = await signedIn(schema, mockOptions)
  await app.page.goto(FORM_PATH)
  return app
}
