import { expect, type Page } from '@playwright/test'
import axe from 'axe-core'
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

/** Keys of the catalogue, and gaps in its sentences, that are shown where words should be. */
async function unworded(page: Page): Promise<string[]> {
  const shown = await page.locator('body').innerText()
  return ['{{', ...Object.keys(CATALOGUES.en).filter((key) => key.includes('.'))].filter((mark) => shown.includes(mark))
}

/** Holds the page as it is now to axe's rules, to being worded, and to not scrolling sideways when narrow or zoomed. */
export async function audit(page: Page, name: string): Promise<void> {
  await page.setViewportSize(ZOOMED)
  expect.soft(await sidewaysOverflow(page), `${name} at 200% zoom`).toBe(0)
  await page.setViewportSize(NARROW)
  expect.soft(await sidewaysOverflow(page), `${name} at 320 px`).toBe(0)
  expect.soft(await axeFindings(page), name).toEqual([])
  expect.soft(await unworded(page), name).toEqual([])
}
