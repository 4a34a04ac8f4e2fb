import type { Shorthands } from '../dates/bounds.ts'
import type { Restriction } from '../dates/timeliness.ts'
import type { Context } from '../form.ts'
import type { Choice, Issue, Question } from './question.ts'
import { readSelector, select, startOf } from './selectors.ts'

/** What other answers, and the clock, make of a question. */
export interface Link {
  /** From `__enumFrom`. */
  choices?: Choice[]
  /** The question to answer first while there are no choices. */
  source?: string
  restrictions?: Restriction[]
  /** Set where `__timeliness` refuses an empty answer. */
  mandatory?: boolean
  issue?: Issue
}

export interface LinkScope {
  questions: ReadonlyMap<string, Question>
  answers: unknown
  zone: string
  filling: boolean
  now: Date
  context: Context
  shorthands?: Shorthands
  ignoreRestrictionErrors?: boolean
  /** Choices by where they come from, so that a thousand rows which share them work them out once. */
  offered: Map<string, Offer>
}

export interface Offer {
  choices: Choice[]
  keys: Set<string>
  source?: string
}

/** A selector as the question at `from` means it. `key` is the same for all questions that mean the same by it. */
export function follow(scope: LinkScope, text: string, from: Question) {
  const selector = readSelector(text)
  const pointer = selector && startOf(selector, from.pointer, scope.questions)
  const start = pointer === undefined ? undefined : scope.questions.get(pointer)
  return {
    key: `${pointer}|${text}`,
    select: () => (selector && start ? select(start, selector.keys) : { found: [], nearest: undefined }),
  }
}
