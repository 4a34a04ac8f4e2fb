import { readableName, readLabels, type Labels } from '../labels.ts'
import { memoised } from '../memoised.ts'
import type { Rule } from '../schema/rule.ts'
import type { Settled } from './conditions.ts'
import { askGroup, askList } from './containers.ts'
import { failureOf, issueOf, missing } from './issues.ts'
import { answered, askLeaf } from './leaf.ts'
import { NOT_ANSWERED, type Outcome, type Place, type Question, type Scope } from './question.ts'
import { isEnvelope, openEnvelope } from './shapes.ts'
import { canShow, isBlank } from './single-answer.ts'
import { describe, type Spec } from './spec.ts'
import { uiOption } from './ui-schema.ts'

export type Ask = (scope: Scope, place: Place, rules: Rule[], stored: unknown) => Question

/** An answer whose very kind depends on a shape not yet picked is, so far, a group with only that choice in it. */
const specOf = memoised(({ base, layers, shapes }: Settled) => {
  const spec = describe(
    base,
    layers.map((layer) => layer.rule).filter((rule) => !base.includes(rule)),
  )
  const awaitsShape = spec.kind !== 'group' && shapes.some((choice) => choice.picked === undefined)
  const isRecursive = spec.rules.some((rule) => rule.recursive)
  return { spec: awaitsShape ? { ...spec, kind: 'group' as const } : spec, awaitsShape, isRecursive }
})

/** What a page shows in a control that nothing was typed in. */
function preset({ ui }: Place, spec: Spec, settled: Settled): unknown {
  const isImplied = settled.shapes.length > 0 || spec.readOnly || uiOption(ui, 'widget') === 'hidden'
  return spec.default ?? (isImplied && spec.choices?.length === 1 ? spec.choices[0]?.value : undefined)
}

function labelsOf(scope: Scope, { ui, name, role }: Place, spec: Spec): Labels | undefined {
  if (role === 'extra') return readLabels(name)
  const written = spec.labels ?? readLabels(uiOption(ui, 'title')) ?? spec.title
  if (written || role !== 'property') return written
  if (!scope.names.has(name)) scope.names.set(name, readLabels(readableName(name)))
  return scope.names.get(name)
}

function askByKind(scope: Scope, place: Place, settled: Settled, typed: unknown, ask: Ask): Outcome {
  const { spec, awaitsShape } = specOf(settled)
  if (awaitsShape) return { ...NOT_ANSWERED, issues: missing(place, 'choice') }
  if (spec.kind !== 'group' && spec.kind !== 'list') return askLeaf(scope, place, spec, typed)
  const fits = canShow(spec.kind, typed)
  // A type such as `["object", "string"]` is asked as a group, but a program may give the string.
  if (!fits && !isBlank(typed) && typeof typed !== 'object' && spec.types?.includes(typeof typed))
    return askLeaf(scope, place, { ...spec, kind: 'text' }, typed)
  if (!fits && !isBlank(typed)) return answered(typed, issueOf(failureOf('type'), place.pointer, spec))
  return (spec.kind === 'group' ? askGroup : askList)({
    scope,
    place,
    spec,
    settled,
    typed: fits ? typed : undefined,
    ask,
  })
}

/** One question under one set of rules in force. */
export function buildQuestion(scope: Scope, at: Place, settled: Settled, stored: unknown, ask: Ask): Question {
  const { spec, isRecursive } = specOf(settled)
  const { filling } = scope
  const { pointer, name, requiredBy, ui, role } = at

  const written = openEnvelope(stored).typed
  // On a page, null is how a row or an extra property that nothing was typed in is stored.
  const isNull =
    written === null && (role === 'root' ? spec.nullable : spec.allowsNull) && (!filling || role === 'property')
  const isUsable =
    written !== null && written !== undefined && (!filling || canShow(spec.kind, written) || isBlank(written))
  const typed = isUsable ? written : filling && !isNull ? preset(at, spec, settled) : undefined

  const isUnopened = spec.kind === 'group' && isRecursive && typed === undefined && role !== 'root'
  const closed = isUnopened && role !== 'row' && (!requiredBy || at.unopened > 1)
  // Picking a shape is a start on the answer, so the rest of it is then needed.
  const hasPicked = isEnvelope(stored) && settled.shapes.some((choice) => choice.picked !== undefined)
  const unopened = at.unopened + (isUnopened ? 1 : 0)
  const place = { pointer, name, ui, role, unopened, requiredBy: requiredBy ?? (hasPicked ? 'required' : undefined) }
  const outcome = closed
    ? { ...NOT_ANSWERED, issues: missing(place, 'group') }
    : askByKind(scope, place, settled, typed, ask)

  // A page sends null for an answer that has to be there but may be null, rather than make the citizen invent one.
  const mayBeNull = filling && spec.nullable
  const standsAsNull =
    isNull || (mayBeNull && Boolean(requiredBy) && !hasPicked && !outcome.given && outcome.issues.length > 0)
  return {
    pointer,
    name,
    requiredBy,
    ui,
    role,
    unopened: at.unopened,
    kind: spec.kind,
    spec,
    labels: labelsOf(scope, at, spec),
    hints: spec.hints ?? readLabels(uiOption(ui, 'description')) ?? spec.description,
    typed,
    stored,
    value: standsAsNull ? null : outcome.value,
    content: outcome.content,
    children: outcome.children,
    issues: standsAsNull ? [] : outcome.issues,
    given: hasPicked || (isNull ? !filling && spec.nullable : outcome.given && isUsable),
    hasDefault: outcome.hasDefault || (!isUsable && typed !== undefined && outcome.value !== undefined),
    mayStayEmpty: outcome.mayStayEmpty || mayBeNull,
    shapes: settled.shapes,
    closed,
  }
}
