import type { Locator, Page } from '@playwright/test'
import { isRecord, isWithin, valueAt } from '../core/runtime.ts'
import { missingChoices, shownQuestions, type ShownQuestion } from './shown-questions.ts'

/** Above zero where a question suits its answer, and the more so the fewer other answers would. */
function fit(shown: ShownQuestion, answer: unknown): number {
  if (answer === undefined) return shown.isOptional ? -0.01 : -0.5
  const isText = typeof answer === 'string'
  const suits: Record<string, boolean> = {
    group: isRecord(answer),
    list: Array.isArray(answer),
    files: Array.isArray(answer),
    file: isText || (isRecord(answer) && 'buffer' in answer),
    number: typeof answer === 'number',
    tick: typeof answer === 'boolean',
    date: isText && /^\d+-\d+-\d+$/.test(answer),
    datetime: isText && /^\d+-\d+-\d+[T ]/.test(answer),
    time: isText && /^\d+:\d+/.test(answer),
    choice: missingChoices(shown, answer).length === 0,
    choices: Array.isArray(answer) && missingChoices(shown, answer).length === 0,
  }
  if (shown.kind in suits) return suits[shown.kind] ? 1.1 : -2
  return isText || shown.kind === 'note' ? 1 : -2
}

/** Picks the shape with that index, or else tries each and keeps the first that suits the answers best. */
export async function pickShape(page: Page, chooser: Locator, pointer: string, answers: unknown, given?: number) {
  const shapes = chooser.locator('[type="radio"]')
  if (given !== undefined) return shapes.nth(given).check()

  const scores: number[] = []
  for (const shape of await shapes.all()) {
    if (await shape.isDisabled()) return
    await shape.check()
    const asked = (await shownQuestions(page)).filter((shown) => isWithin(shown.pointer, pointer))
    scores.push(asked.reduce((sum, shown) => sum + fit(shown, valueAt(answers, shown.pointer)), 0))
  }
  await shapes.nth(scores.indexOf(Math.max(...scores))).check()
}
