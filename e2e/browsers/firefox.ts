import puppeteer, { type ElementHandle } from 'puppeteer-core'
import type { Browser } from './browser.ts'

export async function launchFirefox(): Promise<Browser> {
  const executablePath = process.env.FIREFOX_PATH || '/usr/bin/firefox-esr'
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: 90_000 })
  const page = await browser.newPage()
  return {
    evaluate: (expression) => page.evaluate(expression),
    visit: async (url) => void (await page.evaluate((to) => void setTimeout(() => location.assign(to)), url)),
    click: (selector) => page.click(selector),
    type: (text) => page.keyboard.type(text),
    attach: async (selector, path) => ((await page.$(selector)) as ElementHandle<HTMLInputElement>).uploadFile(path),
    close: () => browser.close(),
  }
}
