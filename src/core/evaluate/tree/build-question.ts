import { readLabels } from '../../labels.ts'
import { memoised } from '../../memoised.ts'
import type { Resolution, Input, PendingQuestion, Ask, EvaluationContext } from '../context.ts'
import { askGroup } from './group.ts'
import { ajvErrorOf, issueOf, requiredIssues } from '../answers/issues.ts'
import { answered, askLeaf } from './leaf.ts'
import { askList } from './list.ts'
import { labelsOf } from '../spec/question-labels.ts'
import {
  NOT_ANSWERED,
  type Outcome,
  type QuestionLocation,
  type Question,
  type QuestionSpec,
  type ShapeChoice,
} from '../question.ts'
import { isEnvelope, unwrapPicks } from '../branches/shapes.ts'
import { canShow, isBlank } from '../answers/single-answer.ts'
import { buildSpec, isRecursive } from '../spec/spec.ts'
import { uiOption } from '../spec/ui-schema.ts'

/** Thrown once an evaluation has used up its budget. */
export class TooManyQuestions extends Error {}

const isUnpicked = ({ picked }: ShapeChoice) => picked === undefined

const ownSpecOf = ({ base, layers }: Resolution) =>
  buildSpec(
    base,
    layers.map((layer) => layer.node).filter((node) => !base.includes(node)),
  )

const awaitsShape = memoised(
  (resolution: Resolution) => resolution.shapes.some(isUnpicked) && ownSpecOf(resolution).kind !== 'group',
)

/** An answer whose very kind depends on a shape not yet picked is, so far, a group with only that choice in it. */
function specOf(resolution: Resolution): QuestionSpec {
  const spec = ownSpecOf(resolution)
  return spec.kind !== 'group' && resolution.shapes.some(isUnpicked) ? { ...spec, kind: 'group' } : spec
}

/** One question under one set of nodes in force. */
export function buildQuestion(
  context: EvaluationContext,
  location: QuestionLocation,
  resolution: Resolution,
  stored: unknown,
  ask: Ask,
): Question {
  if (--context.budget < 0) throw new TooManyQuestions()
  const pending: PendingQuestion = {
    context,
    location,
    spec: (resolution.spec ??= specOf(resolution)),
    resolution,
    written: unwrapPicks(stored).typed,
    hasPicked: isEnvelope(stored) && resolution.shapes.some((choice) => choice.picked !== undefined),
  }
  return context.input(pending, (_, input) => judgeQuestion(pending, input, stored, ask))
}

function judgeQuestion(pending: PendingQuestion, input: Input, stored: unknown, ask: Ask): Question {
  const { context, location, spec, resolution } = pending
  const closed = isClosed(pending, input)
  const outcome = judgeAnswer(pending, input, closed, ask)
  return {
    pointer: location.pointer,
    name: location.name,
    requiredBy: location.requiredBy,
    ui: location.ui,
    role: location.role,
    unopened: location.unopened,
    kind: spec.kind,
    spec,
    labels: labelsOf(context, location, spec),
    hints: spec.hints ?? readLabels(uiOption(location.ui, 'description')) ?? spec.description,
    typed: input.typed,
    judged: input.answer,
    stored,
    value: outcome.value,
    content: outcome.content,
    children: outcome.children,
    issues: outcome.issues,
    given: outcome.given,
    hasDefault: outcome.hasDefault,
    mayStayEmpty: outcome.mayStayEmpty,
    shapes: resolution.shapes,
    closed,
  }
}

/** A group that can hold its own kind is left folded until it is answered, unless it is the first that is required. */
function isClosed({ location, spec }: PendingQuestion, { answer }: Input): boolean {
  const isUnanswered = answer === undefined || answer === null
  const canFold = isUnanswered && spec.kind === 'group' && location.role !== 'root' && location.role !== 'row'
  return canFold && isRecursive(spec) && (!location.requiredBy || location.unopened > 1)
}

function judgeAnswer(pending: PendingQuestion, input: Input, closed: boolean, ask: Ask): Outcome {
  const { location, spec, hasPicked } = pending
  const outcome = closed
    ? { ...NOT_ANSWERED, issues: requiredIssues(location, 'group') }
    : judgeByDirectives(pending, judgeByKind(pending, input, ask))
  const isGiven = input.origin === 'given'

  const takesNull = location.role === 'root' ? spec.nullable : spec.allowsNull
  if (input.answer === null && takesNull)
    return { ...outcome, value: null, issues: [], given: isGiven && spec.nullable }
  if (isGiven && !hasPicked) return outcome

  const given = isGiven && outcome.given
  const hasDefault = outcome.hasDefault || (input.origin === 'default' && outcome.given)
  if (!hasPicked) return { ...outcome, given, hasDefault }
  // A picked shape that needs nothing, with nothing in it, is still no answer.
  const isEmpty = !given && !hasDefault && outcome.issues.length === 0
  return isEmpty ? { ...outcome, given, value: location.requiredBy && outcome.value } : { ...outcome, given: true }
}

function judgeByDirectives({ context, location, spec }: PendingQuestion, outcome: Outcome): Outcome {
  if (outcome.value === undefined || outcome.issues.length > 0) return outcome
  for (const meaning of context.meanings) {
    const issue = meaning.judge?.(outcome.value, spec)
    if (issue) return { ...outcome, issues: [{ ...issue, pointer: location.pointer }] }
  }
  return outcome
}

/** The location as the question's parts see it. Picking a shape is a start on the answer, so the rest is then needed. */
function innerLocation({ location, spec, hasPicked }: PendingQuestion, { typed, origin }: Input): QuestionLocation {
  const isUnopened = (origin !== 'given' || typed === undefined) && location.role !== 'root' && isRecursive(spec)
  if (!isUnopened && !hasPicked) return location
  return {
    ...location,
    unopened: location.unopened + (isUnopened ? 1 : 0),
    requiredBy: location.requiredBy ?? (hasPicked ? 'required' : undefined),
  }
}

function judgeByKind(pending: PendingQuestion, input: Input, ask: Ask): Outcome {
  const { context, spec, resolution } = pending
  const location = innerLocation(pending, input)
  const answer = input.answer ?? undefined
  if (resolution.shapes.length > 0 && awaitsShape(resolution))
    return { ...NOT_ANSWERED, issues: requiredIssues(location, 'choice') }
  if (spec.kind !== 'group' && spec.kind !== 'list') return askLeaf(context, location, spec, answer)

  const fits = canShow(spec.kind, answer)
  if (fits || isBlank(answer)) {
    const container = { context, location, spec, resolution, typed: fits ? answer : undefined, ask }
    return spec.kind === 'group' ? askGroup(container) : askList(container, input.rows)
  }
  // A type such as `["object", "string"]` is asked as a group, but a program may give the string.
  if (typeof answer !== 'object' && spec.types?.includes(typeof answer))
    return askLeaf(context, location, { ...spec, kind: 'text' }, answer)
  return answered(answer, issueOf(ajvErrorOf('type'), location.pointer, spec))
}
