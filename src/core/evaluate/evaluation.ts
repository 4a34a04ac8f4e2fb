import type { AnswerHooks } from '../directives/meaning.ts'
import type { Claims, Context, FormDocument, FormOptions, Shorthands } from '../form.ts'
import type { Schema } from '../schema/read-schema.ts'
import type { Link } from './links/links.ts'
import type { Issue, Question } from './question.ts'
import type { ListKnowledge } from '../lists/list.ts'

/** A form that has been read, but has no validator yet. */
export interface Form {
  document: FormDocument
  schema: Schema
  zone: string
  options: FormOptions
  /** Those of the directives that it uses. */
  meanings: AnswerHooks[]
  /** A directive of the root. */
  directive(name: string): unknown
}

/** All that the core has to say about a form and the answers so far. */
export interface Evaluation {
  root: Question
  /** The questions that apply, by pointer, in the order of the page. */
  questions: ReadonlyMap<string, Question>
  links: ReadonlyMap<string, Link>
  /** At most one for each question, in the order of the page. */
  issues: ReadonlyMap<string, Issue>
  answers: unknown
}

/** What may differ from one evaluation to the next, besides the answers. */
export interface EvaluationOptions extends ListKnowledge {
  now: Date
  context: Context
  shorthands?: Shorthands
  claims?: Claims
  /** See `ValidateOptions`. A page knows its shapes, and has none. */
  refusedGuesses?: string[]
  /** Whether a service has refused the claim in a locked question, which is then asked like any other. */
  isRefused?(question: Question, evaluation: Evaluation): boolean
}

export type Evaluate = (typed: unknown, evaluationOptions: EvaluationOptions) => Evaluation
