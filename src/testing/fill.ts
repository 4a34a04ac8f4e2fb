import type { Page } from '@playwright/test'
import { isRecord } from '../core/json.ts'
import { childPointer, valueAt } from '../core/pointer.ts'
import { answerQuestion } from './answer-question.ts'
import { continueForm, waitForForm } from './journey.ts'
import { pickShape } from './pick-shape.ts'
import { question } from './read.ts'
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

  /** Looks at the page anew after every answer, since each may reveal questions or change their choices. */
  async fillPage(): Promise<void> {
    await waitForForm(this.#page)
    for (;;) {
      const shown = (await shownQuestions(this.#page)).filter(({ pointer }) => this.#at(pointer) !== undefined)
      const open = shown.filter(({ pointer, kind }) => this.#answered.get(pointer) !== kind)
      const next = open.find((asked) => missingChoices(asked, this.#at(asked.pointer)).length === 0)
      const chooser = shown.find(({ pointer, choosers }) => choosers.length > (this.#shapesPicked.get(pointer) ?? 0))

      if (chooser && (!next || shown.indexOf(chooser) <= shown.indexOf(next))) await this.#pickShape(chooser)
      else if (next) {
        await answerQuestion(this.#page, next, this.#at(next.pointer))
        this.#answered.set(next.pointer, next.kind)
      } else if (open[0]) throw notOffered(open[0], this.#at(open[0].pointer))
      else if (!(await this.#addExtra(shown))) return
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
export function fillPage(page: Page, answers: unknown, options: FillOptions = {}): Promise<void> {
  return new Filling(page, answers, options).fillPage()
}

/** Fills in every step from here on. It stops at the Send button, or at the first page that shows errors. */
export async function fillForm(page: Page, answers: unknown, options: FillOptions = {}): Promise<void> {
  const filling = new Filling(page, answers, options)
  await filling.fillPage()
  while ((await page.locator('[data-action="send"]').count()) === 0) {
    if (!(await continueForm(page))) return
    await filling.fillPage()
  }
  const unasked = options.ignoreUnasked ? [] : filling.unasked()
  if (unasked.length > 0)
    throw new Error(`No question asked for ${unasked.map((pointer) => `"${pointer}"`).join(', ')}.`)
}
