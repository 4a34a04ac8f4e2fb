import type { Page } from '@playwright/test'
import { childPointer, isRecord, listOf, sameJson, valueAt } from '../core/runtime.ts'
import { answerQuestion } from './answer-question.ts'
import { continueForm, waitForForm } from './journey.ts'
import { pickShape } from './pick-shape.ts'
import { question } from './read.ts'
import { fillRowPages } from './row-pages.ts'
import { missingChoices, shownQuestions, type ShownQuestion } from './shown-questions.ts'

export interface FillOptions {
  /** The shape to pick at a pointer, from 0, where the answers alone do not tell. A list is for several choosers. */
  shapes?: Record<string, number | number[]>
  /** Lets `fillForm` pass over answers that no question asks for. */
  ignoreUnasked?: boolean
}

/** One filling-in, which remembers across steps what it has done. */
class Filling {
  /** The kind of each question that has been answered, by pointer. */
  readonly #answered = new Map<string, string>()
  readonly #shapesPicked = new Map<string, number>()
  readonly #extrasTried = new Set<string>()
  readonly #page: Page
  readonly #answers: unknown
  readonly #options: FillOptions

  constructor(page: Page, answers: unknown, options: FillOptions) {
    this.#page = page
    this.#answers = answers
    this.#options = options
  }

  /**
   * Looks at the page anew after every answer, since each may reveal questions or change their choices. False if it
   * has stopped at the errors on a row's page.
   */
  async fillPage(): Promise<boolean> {
    await waitForForm(this.#page)
    for (;;) {
      const shown = (await shownQuestions(this.#page)).filter(({ pointer }) => this.#at(pointer) !== undefined)
      const open = shown.filter(({ pointer, kind }) => this.#answered.get(pointer) !== kind)
      const next = open.find((asked) => missingChoices(asked, this.#at(asked.pointer)).length === 0)
      const chooser = shown.find(({ pointer, choosers }) => choosers.length > (this.#shapesPicked.get(pointer) ?? 0))

      if (chooser && (!next || shown.indexOf(chooser) <= shown.indexOf(next))) await this.#pickShape(chooser)
      else if (next) {
        const answer = this.#at(next.pointer)
        if (!next.hasRowPages) await answerQuestion(this.#page, next, answer)
        else if (!(await fillRowPages(this.#page, next.pointer, listOf(answer).length, () => this.fillPage())))
          return false
        this.#answered.set(next.pointer, next.kind)
      } else if (open[0]) throw notOffered(open[0], this.#at(open[0].pointer))
      else if (!(await this.#addExtra(shown))) return true
    }
  }

  /** The pointers of the answers that no question has taken. */
  unasked(pointer = ''): string[] {
    const [kind, answer] = [this.#answered.get(pointer), this.#at(pointer)]
    if (kind === undefined) return answer === undefined ? [] : [pointer]
    if (kind !== 'group' && kind !== 'list') return []
    return Object.keys(answer ?? {}).flatMap((key) => this.unasked(childPointer(pointer, key)))
  }

  #at(pointer: string): unknown {
    return valueAt(this.#answers, pointer)
  }

  async #pickShape({ pointer, choosers }: ShownQuestion): Promise<void> {
    const count = this.#shapesPicked.get(pointer) ?? 0
    this.#shapesPicked.set(pointer, count + 1)
    const chooser = question(this.#page, pointer)
      .locator('[data-shapes]')
      .nth(choosers[count] ?? 0)
    await pickShape(this.#page, chooser, pointer, this.#answers, [this.#options.shapes?.[pointer]].flat()[count])
  }

  async #addExtra(shown: ShownQuestion[]): Promise<boolean> {
    for (const { pointer } of shown.filter(({ takesExtras }) => takesExtras)) {
      const group = this.#at(pointer)
      const isNew = (extra: string) => !this.#answered.has(extra) && !this.#extrasTried.has(extra)
      const name = Object.keys(isRecord(group) ? group : {}).find((key) => isNew(childPointer(pointer, key)))
      if (name === undefined) continue
      this.#extrasTried.add(childPointer(pointer, name))
      const box = question(this.#page, pointer).locator('[data-extra] input').last()
      await box.fill(name)
      await box.press('Enter')
      return true
    }
    return false
  }
}

function notOffered(shown: ShownQuestion, answer: unknown): Error {
  const offered = shown.choices.join(', ') || 'nothing'
  return new Error(`${shown.pointer} does not offer ${missingChoices(shown, answer).join(', ')}. It offers ${offered}.`)
}

/** Answers the questions of the page that is open, and stays on it. Answers for other pages are passed over. */
export async function fillPage(page: Page, answers: unknown, options: FillOptions = {}): Promise<void> {
  await new Filling(page, answers, options).fillPage()
}

/** Fills in every step from here on. It stops at the Send button, or at the first page that shows errors. */
export function fillForm(page: Page, answers: unknown, options: FillOptions = {}): Promise<void> {
  return fillPages(page, answers, options)
}

/** At the Send button, `goBackFor` may open the page of an answer that is left over, and says whether it has. */
export async function fillPages(
  page: Page,
  answers: unknown,
  options: FillOptions,
  goBackFor?: (unasked: string[]) => Promise<boolean>,
): Promise<void> {
  const filling = new Filling(page, answers, options)
  let left: string[] | undefined
  let hasProgressed: boolean
  do {
    if (!(await filling.fillPage())) return
    while ((await page.locator('[data-action="send"]').count()) === 0) {
      if (!(await continueForm(page))) return
      if (!(await filling.fillPage())) return
    }
    hasProgressed = !sameJson(left, filling.unasked())
    left = filling.unasked()
  } while (left.length > 0 && hasProgressed && (await goBackFor?.(left)))
  const unasked = options.ignoreUnasked ? [] : left
  if (unasked.length > 0)
    throw new Error(`No question asked for ${unasked.map((pointer) => `"${pointer}"`).join(', ')}.`)
}
