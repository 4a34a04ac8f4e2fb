import { listOf } from '../../json.ts'
import { ajvErrorOf, firstAjvError, issueOf, requiredIssues } from '../answers/issues.ts'
import { NOT_ANSWERED, type Issue, type Outcome, type QuestionLocation, type QuestionSpec } from '../question.ts'
import type { EvaluationContext } from '../context.ts'
import { isBlank, parseAnswer } from '../answers/single-answer.ts'

export function answered(value: unknown, issue?: Issue): Outcome {
  const { children, issues: none } = NOT_ANSWERED
  return { value, content: value, children, issues: issue ? [issue] : none, given: true }
}

function unanswered(location: QuestionLocation, { kind }: QuestionSpec): Outcome {
  if (!location.requiredBy) return NOT_ANSWERED
  return kind === 'note'
    ? { ...answered(null), given: false }
    : { ...NOT_ANSWERED, issues: requiredIssues(location, kind) }
}

/** A question with one control. */
export function askLeaf(
  context: EvaluationContext,
  location: QuestionLocation,
  spec: QuestionSpec,
  typed: unknown,
): Outcome {
  return spec.item ? askSeveral(context, location, spec, spec.item, typed) : askOne(context, location, spec, typed)
}

function askOne(context: EvaluationContext, location: QuestionLocation, spec: QuestionSpec, typed: unknown): Outcome {
  if (isBlank(typed) || spec.kind === 'note') return unanswered(location, spec)
  const reading = parseAnswer(context, spec, location.pointer, typed)
  return answered(reading.value, reading.issue)
}

/** Several choices or files. What is wrong with one of them is said of the question, which is what the page shows. */
function askSeveral(
  context: EvaluationContext,
  location: QuestionLocation,
  spec: QuestionSpec,
  item: QuestionSpec,
  typed: unknown,
): Outcome {
  if (!Array.isArray(typed) && !isBlank(typed))
    return answered(typed, issueOf(ajvErrorOf('type'), location.pointer, spec))
  const readings = listOf(typed)
    .filter((entry) => !isBlank(entry))
    .map((entry) => parseAnswer(context, item, location.pointer, entry))
  const keepsEmpty = location.requiredBy && Array.isArray(typed)
  if (readings.length === 0 && !keepsEmpty) return unanswered(location, spec)
  const value = readings.map((reading) => reading.value)
  const ajvError = firstAjvError(context, spec.nodes, value)
  return answered(
    value,
    readings.find((reading) => reading.issue)?.issue ?? (ajvError && issueOf(ajvError, location.pointer, spec)),
  )
}
