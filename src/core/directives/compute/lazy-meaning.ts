// The meaning of `__rules` too, so that the language which they share is one download.
import { atInstant } from '../../dates/moment.ts'
import type { InputSource } from '../../evaluate/context.ts'
import type { Evaluation } from '../../evaluate/evaluation.ts'
import type { Issue } from '../../evaluate/question.ts'
import { writeDay } from '../../expressions/values.ts'
import { sameJson } from '../../json.ts'
import { LIMITS } from '../../limits.ts'
import type { AnswerHooks, JudgeForm } from '../meaning.ts'
import { brokenRules } from '../rules/broken-rules.ts'
import { Computation, isComputed, type ComputedAnswer } from './compute-answers.ts'

/** The longest chain of computed answers, each revealing a question that the next one reads. */
const MAX_ROUNDS = 32

const CONFLICT: Issue = { pointer: '', code: 'conflict', key: 'conflict' }

/** What was typed or sent for a computed question is never looked at. */
const withComputedAnswers =
  (next: InputSource): InputSource =>
  (pending, judge) => {
    const { context, location, spec } = pending
    if (!isComputed(spec)) return next(pending, judge)
    const { pointer, requiredBy } = location
    const { answer, isTooLong } = (context.supplied?.get(pointer) ?? {}) as ComputedAnswer
    const blank = requiredBy && spec.nullable && !isTooLong ? null : undefined
    const question = judge(pending, { answer: answer ?? blank, typed: answer, origin: 'placeholder' })
    // The citizen cannot give a missing result. It is reported only once no other answer is wrong, by Ajv's last word.
    const ownIssues = question.value === undefined ? [] : question.issues
    const issues: Issue[] = isTooLong ? [{ pointer, code: 'compute', key: 'compute:tooLong' }] : ownIssues
    return { ...question, issues, given: false, isLocked: true }
  }

/** The messages that tell the citizen to enter something would be of no help at a computed answer. */
function reworded(issue: Issue, { questions }: Evaluation): Issue {
  const question = questions.get(issue.pointer)
  if (!question || !isComputed(question.spec) || issue.labels || issue.code === 'compute') return issue
  if (question.value === undefined) return { ...issue, key: 'compute:missing' }
  if (issue.code === 'maximum' || issue.code === 'minimum') return { ...issue, key: `compute:${issue.code}` }
  return { ...issue, key: 'compute:refused' }
}

/** A question's own issue comes before any that is added. */
function withIssues(evaluation: Evaluation, added: Issue[]): Evaluation {
  if (evaluation.issues.size + added.length === 0) return evaluation
  const addedAt = new Map(added.toReversed().map((issue) => [issue.pointer, issue]))
  const issues = new Map<string, Issue>()
  for (const pointer of (added.length > 0 ? evaluation.questions : evaluation.issues).keys()) {
    const issue = evaluation.issues.get(pointer) ?? addedAt.get(pointer)
    if (issue && issues.size < LIMITS.errors) issues.set(pointer, reworded(issue, evaluation))
  }
  return { ...evaluation, issues }
}

/**
 * Computed answers decide which questions are asked, and those decide the computed answers. Every judgement starts
 * with none and repeats until nothing changes, so its end never depends on what was typed before, or on where it is made.
 */
const untilSettled =
  (next: JudgeForm): JudgeForm =>
  (start, options) => {
    const calendar = { zone: start.zone, today: writeDay(atInstant(options.now.getTime(), start.zone).wall) }
    let context = { ...start }
    for (let round = 1; ; round++) {
      const evaluation = next(context, options)
      const computation = new Computation(context, evaluation, calendar)
      const supplied = computation.supplyAll()
      if (sameJson(supplied.get(''), context.supplied?.get('')))
        return withIssues(evaluation, brokenRules(evaluation.root, computation.read, calendar))
      if (round > MAX_ROUNDS) return withIssues(evaluation, [CONFLICT])
      context = { ...context, supplied, round }
    }
  }

export const meaning: AnswerHooks = { input: withComputedAnswers, around: untilSettled }
