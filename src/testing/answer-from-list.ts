import type { Locator } from '@playwright/test'
import { withAttribute } from './read.ts'
import { choiceValue, type ShownQuestion } from './shown-questions.ts'

async function waitForList(frame: Locator, pointer: string): Promise<void> {
  const list = frame.locator('[data-list]:not([data-list="loading"])')
  if ((await list.getAttribute('data-list')) === 'failed') throw new Error(`The list of ${pointer} did not load.`)
}

/** Answers a question with `__choices`. Its list may still be on its way, and a long one is searched for each value. */
export async function answerFromList(frame: Locator, answer: unknown, { pointer }: ShownQuestion): Promise<void> {
  const wanted = [answer]
    .flat()
    .filter((entry) => entry !== null && entry !== '')
    .map(choiceValue)
  const [search, select] = [frame.locator('[type="search"]'), frame.locator('select')]
  const withValue = (value: string) =>
    frame.locator(`:is(option, input:not([type="search"]))${withAttribute('value', value)}`)
  await waitForList(frame, pointer)

  const ticked = await frame
    .locator('[type="checkbox"]:checked')
    .evaluateAll((boxes) => boxes.map((box) => box.getAttribute('value') ?? ''))
  // A click, since a box that is not on the list's first page goes away once it is unticked.
  for (const value of ticked.filter((entry) => !wanted.includes(entry))) await withValue(value).click()
  if (wanted.length === 0) {
    const clear = frame.locator('[data-action="clear"]')
    if ((await clear.count()) > 0) await clear.first().click()
    else if ((await select.count()) > 0) await select.selectOption({ index: 0 })
  }

  for (const value of wanted) {
    if ((await withValue(value).count()) === 0 && (await search.count()) > 0) {
      await search.fill(value)
      await waitForList(frame, pointer)
    }
    if ((await withValue(value).count()) === 0) throw new Error(`${pointer} does not offer ${value}.`)
    await ((await select.count()) > 0 ? select.selectOption({ value }) : withValue(value).check())
  }
}
