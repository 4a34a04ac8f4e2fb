import { expect, type Page } from '@playwright/test'
import axe from 'axe-core'
import { LANGUAGE_INFO, LANGUAGES, type Language } from '../../src/core/languages.ts'
import { CATALOGUES } from './catalogues.ts'

export const NARROW = { width: 320, height: 568 }
/** What a window of 1280 × 720 has room for at 200% zoom. */
const ZOOMED = { width: 640, height: 360 }
const RULES = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice']

export function sidewaysOverflow(page: Page): Promise<number> {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)
}

export async function axeFindings(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
  return page.evaluate(async (runOnly) => {
    const { run } = Reflect.get(window, 'axe') as typeof axe
    const { violations } = await run({ runOnly, resultTypes: ['violations'], preload: false })
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))
  }, RULES)
}

const UNWORDED = ['{{', ...Object.keys(CATALOGUES.en).filter((key) => key.includes('.'))]

/** Presses the language's button from within the page, which leaves the scroll and the focus alone. */
async function showIn(page: Page, language: Language): Promise<void> {
  const button = `[data-language="${language}"]`
  await page.locator(button).dispatchEvent('click')
  const { tag, dir } = LANGUAGE_INFO[language]
  await page.waitForSelector(`html[lang="${tag}"][dir="${dir}"] ${button}[aria-current]`, { state: 'attached' })
}

interface AuditOptions {
  /** Axe is the costly part. A state that differs little from another can leave some languages to that one. */
  axeIn?: readonly Language[]
  /** More to check in each language. */
  inEach?(language: Language): Promise<void>
}

/**
 * Holds the page as it is now, in every language, to axe's rules, to showing no catalogue key or gap in place of
 * words, and to not scrolling sideways when narrow or zoomed. It leaves the page narrow.
 */
export async function audit(page: Page, name: string, { axeIn = LANGUAGES, inEach }: AuditOptions = {}): Promise<void> {
  for (const language of LANGUAGES) {
    const where = `${name} in ${language}`
    await showIn(page, language)
    await page.setViewportSize(ZOOMED)
    expect.soft(await sidewaysOverflow(page), `${where} at 200% zoom`).toBe(0)
    await page.setViewportSize(NARROW)
    expect.soft(await sidewaysOverflow(page), `${where} at 320 px`).toBe(0)
    const shown = await page.evaluate(() => document.body.innerText)
    expect
      .soft(
        UNWORDED.filter((mark) => shown.includes(mark)),
        where,
      )
      .toEqual([])
    if (axeIn.includes(language)) expect.soft(await axeFindings(page), where).toEqual([])
    await inEach?.(language)
  }
}
