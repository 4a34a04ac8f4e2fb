import { expect, test as base } from '@playwright/test'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startTestServer } from '../../src/server/test-support/test-server.ts'
import { sidewaysPhoto } from '../support/phone-photo.ts'
import { APP_DIR } from '../support/require-build.ts'
import { twoSteps } from '../support/small-forms.ts'
import type { Browser } from './browser.ts'
import { launchFirefox } from './firefox.ts'
import { startNetwork, type Network } from './network.ts'
import { launchWebKit } from './webkit.ts'

async function readSubmissions() {
  const read = async (path: string) => (await fetch(`/api/${path}`)).json()
  const { submissions } = await read('submissions')
  const { answers } = await read(`submissions/${submissions[0].id}`)
  const file = await (await fetch(`/api/uploads/${answers.scan}/content`)).blob()
  const picture = await createImageBitmap(file)
  const context = document.createElement('canvas').getContext('2d')
  context?.drawImage(picture, 0, 0, 100, 100)
  const isRed = (y: number) => (context?.getImageData(90, y, 1, 1).data[0] ?? 0) > 128
  const hasExif = (await file.text()).includes('Exif')
  const photo = { width: picture.width, height: picture.height, isUpright: isRed(10) && !isRed(90), hasExif }
  return { count: submissions.length, answers, photo }
}

for (const [name, launch] of Object.entries({ Firefox: launchFirefox, WebKit: launchWebKit })) {
  const test = base.extend<{ network: Network; other: Browser }>({
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async network({}, use, info) {
      const formsDir = info.outputPath('forms')
      mkdirSync(formsDir)
      writeFileSync(join(formsDir, 'permit.json'), JSON.stringify(twoSteps))
      const network = await startNetwork()
      const server = await startTestServer({ formsDir, appDir: APP_DIR, env: { BASE_URL: network.url } })
      network.forwardTo(server.url)
      await use(network)
      network.close()
      await server.stop()
    },
    // eslint-disable-next-line no-empty-pattern
    async other({}, use) {
      const browser = await launch()
      await use(browser)
      await browser.close()
    },
  })

  test(`${name} keeps early keys, shrinks a photo, reloads with no link and sends once`, async ({
    network,
    other: browser,
  }, info) => {
    const find = (selector: string) => `document.querySelector(${JSON.stringify(selector)})`
    // A page that is being replaced answers with an error.
    const poll = (expression: string) => expect.poll(() => browser.evaluate(expression).catch(String), expression)
    const see = (selector: string) => poll(`Boolean(${find(selector)}) || document.body.innerText`).toBe(true)
    async function click(selector: string) {
      await see(selector)
      // The app covers the spot of a click for a moment, to absorb a double tap.
      await poll(`${find('body > div[style*="fixed"]')} === null`).toBe(true)
      await browser.click(selector)
    }
    async function fill(selector: string, text: string) {
      await click(selector)
      await browser.type(text)
    }

    await test.step('sign in', async () => {
      network.holdScripts()
      await browser.visit(`${network.url}/auth/login?returnTo=${encodeURIComponent('/forms/permit?lang=en')}`)
      await fill('input#name', 'Ava')
      await click('button')
    })

    await test.step('type before the app has run, and go on typing after', async () => {
      await fill('[data-field="/born"] [data-part="day"]', '21')
      await fill('[data-field="/born"] [data-part="month"]', '3')
      await fill('[data-field="/born"] [data-part="year"]', '1990')
      await fill('[data-field="/name"] input', 'az')
      await see('html[data-starting]')
      network.releaseScripts()
      await see('html:not([data-starting])')
      await browser.type('ad')
      await click('[data-action="continue"]')
    })

    await test.step('attach a photo', async () => {
      await fill('[data-field="/city"] input', 'erbil')
      const jpeg = await sidewaysPhoto(browser, { grain: 32, quality: 0.95 })
      const path = info.outputPath('photo.jpg')
      writeFileSync(path, jpeg)
      await browser.attach('input[type="file"]', path)
      await see('[data-upload="done"]')
    })

    await test.step('reload with no link, and send', async () => {
      await see('html[data-offline-ready]')
      network.setCut(true)
      await browser.evaluate('void setTimeout(() => location.reload())')
      await see('[data-notice="started-offline"]')
      await poll(`${find('[data-field="/city"] input')}.value`).toBe('erbil')
      await click('[data-action="continue"]')
      await click('[data-action="send"]')
      await see('[data-notice="waitingForLink"]')
      network.setCut(false)
      await see('[data-reference]')
    })

    expect(await browser.evaluate(`(${readSubmissions})()`)).toEqual({
      count: 1,
      answers: { name: 'azad', born: '1990-03-21', city: 'erbil', scan: expect.any(String) },
      photo: { width: 1500, height: 2000, isUpright: true, hasExif: false },
    })
  })
}
