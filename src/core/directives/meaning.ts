import type { EvaluationContext, InputSource } from '../evaluate/context.ts'
import type { Evaluation, EvaluationOptions } from '../evaluate/evaluation.ts'
import type { Link, LinkScope } from '../evaluate/links/links.ts'
import type { DirectiveFacts, Issue, Question, QuestionKind, QuestionSpec } from '../evaluate/question.ts'
import type { MessageContext } from '../messages.ts'
import type { SchemaNode } from '../schema/node.ts'

/** An issue, for the question that a hook was given. */
export type AnswerIssue = Omit<Issue, 'pointer'>

/** What follows from the schema alone. These hooks run for every question of every form, so they are kept small. */
export interface SpecHooks {
  /** `nodes` are all in force, the most specific last. `own` leaves out what conditions add. */
  facts?(nodes: SchemaNode[], own: SchemaNode[]): DirectiveFacts
  /** The facts of a list of single answers, for a directive that may stand on the list or on its items. */
  listFacts?(list: QuestionSpec, item: QuestionSpec): DirectiveFacts
  /** The kind of a question that would otherwise be typed in as text, or as the date or time of its `format`. */
  kind?(spec: Omit<QuestionSpec, 'kind'>): QuestionKind | undefined
}

/**
 * What becomes of answers. These hooks run for every question of a form that uses the directive anywhere, and return
 * nothing for those that are not theirs. `parse` and `judge` are cached, so they may depend only on their arguments.
 */
export interface AnswerHooks {
  /** Cleans an answer that is not blank, before the schema judges it. Given its own `value`, it gives that again. */
  parse?(typed: unknown, spec: QuestionSpec, zone: string): { value: unknown } | { issue: AnswerIssue } | undefined
  /** Judges a clean answer of any kind, once the schema has accepted it. */
  judge?(value: unknown, spec: QuestionSpec): AnswerIssue | undefined
  /** Looks at other answers and the clock, once all questions are asked. Its issue replaces the question's own. */
  link?: LinkHook
  /** What its link adds to the hint of a date. */
  hint?(link: Link, messageContext: MessageContext): string | undefined
  /** Clean text in the groups in which people read it. `parse` turns that back into the same text. */
  display?(value: string, spec: QuestionSpec): string | undefined
  /** Gives a question another answer than the typed one, or passes it on to `next`. The question is then cached. */
  input?(next: InputSource): InputSource
  /** Stands around each judgement of the whole form, and may have it made again in another way. */
  around?(next: JudgeForm): JudgeForm
}

export type JudgeForm = (context: EvaluationContext, options: EvaluationOptions) => Evaluation

export interface LinkHook {
  appliesTo(spec: QuestionSpec): boolean
  resolve(scope: LinkScope, question: Question): Link
}

/** What a directive's `meaning.ts` exports as `meaning`. Its `lazy-meaning.ts` exports `AnswerHooks` by that name. */
export type Meaning = SpecHooks & AnswerHooks
