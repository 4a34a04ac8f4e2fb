import { listOf } from '../json.ts'
import { failureOf, firstFailure, issueOf, missing } from './issues.ts'
import { NOT_ANSWERED, type Issue, type Outcome, type Place, type Scope } from './question.ts'
import { isBlank, readSingle, type Reading } from './single-answer.ts'
import type { Spec } from './spec.ts'

export function answered(value: unknown, issue?: Issue): Outcome {
  return { value, content: value, children: [], issues: issue ? [issue] : [], given: true }
}

/** A choice that is no longer offered cannot be shown, so on a page it is simply asked again. */
function isGone(scope: Scope, spec: Spec, { issue }: Reading): boolean {
  return scope.filling && spec.choices !== undefined && /^(enum|const|type)$/.test(issue?.code ?? '')
}

function unanswered(place: Place, { kind }: Spec): Outcome {
  if (!place.requiredBy) return NOT_ANSWERED
  return kind === 'note' ? { ...answered(null), given: false } : { ...NOT_ANSWERED, issues: missing(place, kind) }
}

/** A question with one control. */
export function askLeaf(scope: Scope, place: Place, spec: Spec, typed: unknown): Outcome {
  return spec.item ? askSeveral(scope, place, spec, spec.item, typed) : askOne(scope, place, spec, typed)
}

function askOne(scope: Scope, place: Place, spec: Spec, typed: unknown): Outcome {
  if (isBlank(typed) || spec.kind === 'note') return unanswered(place, spec)
  const reading = readSingle(scope, spec, place.pointer, typed)
  return isGone(scope, spec, reading) ? unanswered(place, spec) : answered(reading.value, reading.issue)
}

/** Several choices or files. What is wrong with one of them is said of the question, which is what the page shows. */
function askSeveral(scope: Scope, place: Place, spec: Spec, item: Spec, typed: unknown): Outcome {
  if (!Array.isArray(typed) && !isBlank(typed)) return answered(typed, issueOf(failureOf('type'), place.pointer, spec))
  const readings = listOf(typed)
    .filter((entry) => !isBlank(entry))
    .map((entry) => readSingle(scope, item, place.pointer, entry))
    .filter((reading) => !isGone(scope, item, reading))
  const keepsEmpty = place.requiredBy && Array.isArray(typed) && !scope.filling
  if (readings.length === 0 && !keepsEmpty) return unanswered(place, spec)
  const value = readings.map((reading) => reading.value)
  const failure = firstFailure(scope, spec.rules, value)
  return answered(
    value,
    readings.find((reading) => reading.issue)?.issue ?? (failure && issueOf(failure, place.pointer, spec)),
  )
}
