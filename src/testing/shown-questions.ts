import type { Page } from '@playwright/test'

/** A question as the page shows it just now. */
export interface ShownQuestion {
  pointer: string
  kind: string
  isOptional: boolean
  isLocked: boolean
  /** A group that shows its questions only once it is asked to. */
  isClosed: boolean
  /** A group that takes entries under names of the citizen's own. */
  takesExtras: boolean
  /** A list whose rows are each asked on a page of their own. */
  hasRowPages: boolean
  isSelect: boolean
  /** Its choices come from a list, of which the page holds only a part, or as yet none. */
  isListed: boolean
  /** The `value` of each choice on offer. */
  choices: string[]
  /** Its choosers between shapes, by their place among all the choosers inside it. */
  choosers: number[]
}

export function shownQuestions(page: Page): Promise<ShownQuestion[]> {
  return page.locator('[data-field]').evaluateAll((questions) =>
    questions.map((frame) => {
      const inside = [
        ...frame.querySelectorAll(
          'input, select, textarea, option, .dx-optional, [data-action], [data-shapes], [data-locked]',
        ),
      ]
      const own = inside.filter((element) => element.closest('[data-field]') === frame)
      const controls = own.filter((element) => !element.closest('[data-shapes], [data-extra], datalist'))
      return {
        pointer: frame.getAttribute('data-field') ?? '',
        kind: frame.getAttribute('data-kind') ?? '',
        isOptional: controls.some((element) => element.matches('.dx-optional')),
        isLocked: controls.some((element) => element.matches(':disabled, [readonly], [data-locked]')),
        isClosed: own.some((element) => element.matches('[data-action="open"]')),
        takesExtras: own.some((element) => element.matches('[data-action="add-extra"]')),
        hasRowPages: frame.querySelector('[data-row-count]')?.closest('[data-field]') === frame,
        isListed: frame.querySelector('[data-list]')?.closest('[data-field]') === frame,
        isSelect: controls.some((element) => element.matches('select')),
        choices: controls
          .filter((element) => element.matches('[type="radio"], [type="checkbox"], option:not(:first-child)'))
          .map((element) => element.getAttribute('value') ?? ''),
        choosers: inside
          .filter((element) => element.matches('[data-shapes]'))
          .flatMap((element, index) => (own.includes(element) ? [index] : [])),
      }
    }),
  )
}

export const choiceValue = (answer: unknown) => (typeof answer === 'string' ? answer : JSON.stringify(answer))

/** The choices that an answer names and the question does not offer. */
export function missingChoices({ kind, choices, isLocked, isListed }: ShownQuestion, answer: unknown): string[] {
  if (isListed) return []
  // An answer that is shown as text has no choices to look through.
  if (isLocked && choices.length === 0) return []
  const named = kind === 'choices' ? [answer].flat() : kind === 'choice' ? [answer] : []
  return named
    .filter((choice) => choice !== null && choice !== '')
    .map(choiceValue)
    .filter((value) => !choices.includes(value))
}
