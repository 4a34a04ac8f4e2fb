import { LIMITS } from '../../limits.ts'
import type { Resolution, Ask, EvaluationContext } from '../context.ts'
import type { Issue, Outcome, QuestionLocation, Question, QuestionSpec } from '../question.ts'
import { judgeWhole } from '../answers/whole-answer.ts'

/** A group or list about to be asked. `ask` puts the question of one of its parts. */
export interface Container {
  context: EvaluationContext
  location: QuestionLocation
  spec: QuestionSpec
  resolution: Resolution
  typed: unknown
  ask: Ask
}

/** An optional group or list with nothing in it is not answered, so nothing in it is missing either. */
export function conclude(
  { context, location, spec, resolution }: Container,
  children: Question[],
  content: object,
): Outcome {
  let given = false
  let hasDefault = false
  const inner: Issue[] = []
  for (const child of children) {
    given ||= child.given
    hasDefault ||= child.hasDefault === true
    if (child.issues.length > 0 && inner.length < LIMITS.errors) inner.push(...child.issues)
  }
  const whole = { pointer: location.pointer, spec, value: content, content, children, given, issues: inner }
  const issues = inner.concat(judgeWhole(context, whole, resolution))
  // Defaults alone are sent if they make a whole answer, but never oblige the citizen to complete it.
  const counts = given || (hasDefault && issues.length === 0)
  if (!location.requiredBy && !counts) return { value: undefined, content, children, issues: [], given }
  const isEmptyAndWrong = issues.length > 0 && location.role === 'property' && Object.keys(content).length === 0
  return { value: isEmptyAndWrong ? undefined : content, content, children, issues, given, hasDefault }
}
