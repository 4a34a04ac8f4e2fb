import type { Shorthands, Context } from '../../form.ts'
import type { Choice, Issue, Question } from '../question.ts'
import { readSelector, select, startOf } from './selectors.ts'
import type { ListKnowledge } from '../../lists/list.ts'

/** What other answers, and the clock, make of a question. A directive may add members of its own. */
export interface Link {
  /** For a question that `hasLinkedChoices`. */
  choices?: Choice[]
  /** The question to answer first while there are no choices. */
  source?: string
  /** Set where an empty answer is refused, whatever `required` says. */
  mandatory?: boolean
  issue?: Issue
}

/** It is a new object for each judgement of the form, so `memoised` can key on it what many questions share. */
export interface LinkScope extends ListKnowledge {
  questions: ReadonlyMap<string, Question>
  answers: unknown
  zone: string
  now: Date
  context: Context
  shorthands?: Shorthands
  ignoreRestrictionErrors?: boolean
  /** Handed over rather than imported, so that a lazy meaning stays one download. */
  resolveSelector(text: string, from: Question): ReturnType<typeof resolveSelector>
}

/** A selector as the question at `from` means it. `key` is the same for all questions that mean the same by it. */
export function resolveSelector(questions: ReadonlyMap<string, Question>, text: string, from: Question) {
  const selector = readSelector(text)
  const pointer = selector && startOf(selector, from.pointer, questions)
  const start = pointer === undefined ? undefined : questions.get(pointer)
  return {
    key: `${pointer}|${text}`,
    select: () => (selector && start ? select(start, selector.keys) : { found: [], nearest: undefined }),
  }
}
