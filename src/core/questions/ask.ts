import { readableName, readLabels } from '../labels.ts'
import type { Rule } from '../schema/rule.ts'
import { rulesKey, settle, type Picks, type Settled } from './conditions.ts'
import { askGroup, askList } from './containers.ts'
import { failureOf, issueOf, missing } from './issues.ts'
import { answered, askLeaf } from './leaf.ts'
import { NOT_ANSWERED, type Outcome, type Place, type Question, type Scope } from './question.ts'
import { likeliest, openEnvelope } from './shapes.ts'
import { canShow, isBlank } from './single-answer.ts'
import { describe, type Spec } from './spec.ts'
import { uiOption } from './ui-schema.ts'

/** The question that these rules ask at this place, with what they make of its typed answer. */
export function ask(scope: Scope, place: Place, rules: Rule[], stored: unknown): Question {
  const key = `${place.pointer}|${rulesKey(rules)}|${place.requiredBy}|${place.unopened}`
  const known = scope.asked.get(key)
  if (known && known.stored === stored) return known
  const question = guessShapes(scope, place, rules, stored, openEnvelope(stored).picks)
  scope.asked.set(key, question)
  return question
}

/** Schemas with many independent shapes would otherwise be tried in every combination. */
function guessShapes(scope: Scope, place: Place, rules: Rule[], stored: unknown, given: Picks): Question {
  let picks = given
  let question = resolve(scope, place, rules, stored, picks)
  const tried = new Set(Object.keys(picks))
  for (;;) {
    const open = question.shapes.find(({ fork }) => !tried.has(fork))
    if (!open || isBlank(openEnvelope(stored).typed ?? question.typed) || question.value === null) return question
    tried.add(open.fork)
    const readings = open.shapes.map((_, index) =>
      resolve(scope, place, rules, stored, { ...picks, [open.fork]: index }),
    )
    question = likeliest(question, readings)
    picks = { ...picks, [open.fork]: readings.indexOf(question) }
  }
}

/**
 * Conditions are tested on clean answers, and which answers are clean depends on the conditions. Starting from the
 * questions that always apply and repeating until nothing changes means that a hidden answer never reveals anything.
 */
function resolve(scope: Scope, place: Place, rules: Rule[], stored: unknown, picks: Picks): Question {
  const keyOf = (settled: Settled) =>
    `${rulesKey(settled.layers.map((layer) => layer.rule))}|${settled.undecided.length}`
  const rounds: Settled[] = []
  const keys: string[] = []
  let settled = settle(scope, rules, picks)
  for (;;) {
    const question = build(scope, place, rules, settled, stored)
    if (!settled.conditional) return question
    rounds.push(settled)
    keys.push(keyOf(settled))
    settled = settle(scope, rules, picks, question)
    const repeated = keys.indexOf(keyOf(settled))
    if (repeated === keys.length - 1) return question
    if (repeated >= 0 || keys.length > MAX_ROUNDS) {
      const layers = new Map(rounds.flatMap((round) => round.layers).map((layer) => [layer.rule, layer]))
      return build(scope, place, rules, { ...settled, layers: [...layers.values()], hides: false }, stored)
    }
  }
}

const MAX_ROUNDS = 200

function specOf(scope: Scope, rules: Rule[], settled: Settled): Spec {
  const branches = settled.layers.map((layer) => layer.rule).filter((rule) => !rules.includes(rule))
  const key = `${rulesKey(rules)}|${rulesKey(branches)}`
  const spec = scope.specs.get(key) ?? describe(rules, branches)
  scope.specs.set(key, spec)
  return spec
}

/** What a page shows in a control that nothing was typed in. */
function preset(place: Place, spec: Spec, settled: Settled): unknown {
  const isImplied = settled.shapes.length > 0 || uiOption(place.ui, 'widget') === 'hidden' || spec.readOnly
  return spec.default ?? (isImplied && spec.choices?.length === 1 ? spec.choices[0]?.value : undefined)
}

function build(scope: Scope, at: Place, rules: Rule[], settled: Settled, stored: unknown): Question {
  const described = specOf(scope, rules, settled)
  const awaitsShape = settled.shapes.some((choice) => choice.picked === undefined) && described.kind !== 'group'
  const spec = awaitsShape ? { ...described, kind: 'group' as const } : described
  const { kind } = spec
  const isContainer = kind === 'group' || kind === 'list'

  let { typed } = openEnvelope(stored)
  const isNull = typed === null && spec.allowsNull && !(scope.filling && at.role !== 'property')
  if (typed === null || (scope.filling && !canShow(kind, typed) && !isBlank(typed))) typed = undefined
  const isPreset = scope.filling && typed === undefined && !isNull
  if (isPreset) typed = preset(at, spec, settled) ?? undefined

  const isUnopened =
    kind === 'group' && typed === undefined && at.role !== 'root' && spec.rules.some((rule) => rule.recursive)
  const closed = isUnopened && at.role !== 'row' && (!at.requiredBy || at.unopened > 1)
  const hasPicked =
    stored !== typed &&
    settled.shapes.some((choice) => choice.picked !== undefined) &&
    openEnvelope(stored).typed !== stored
  const place = {
    ...at,
    requiredBy: at.requiredBy ?? (hasPicked ? 'required' : undefined),
    unopened: at.unopened + (isUnopened ? 1 : 0),
  }

  let outcome: Outcome
  if (closed) outcome = { ...NOT_ANSWERED, issues: missing(place, kind) }
  else if (!isContainer) outcome = askLeaf(scope, place, spec, typed)
  else if (!isBlank(typed) && !canShow(kind, typed))
    outcome = awaitsShape ? NOT_ANSWERED : answered(typed, issueOf(failureOf('type'), at.pointer, spec))
  else {
    const container = {
      scope,
      place,
      spec,
      settled,
      typed: canShow(kind, typed) ? typed : undefined,
      ask: ask.bind(null, scope),
    }
    outcome = kind === 'group' ? askGroup(container) : askList(container)
  }
  if (awaitsShape) outcome = { ...NOT_ANSWERED, issues: missing(place, 'choice') }
  if (
    isNull ||
    (scope.filling && spec.nullable && place.requiredBy && !outcome.given && !hasPicked && outcome.issues.length > 0)
  ) {
    outcome = { ...outcome, value: null, issues: [], given: isNull && !scope.filling && spec.nullable }
  }

  const { ui, name, role } = at
  const fromName = role === 'extra' ? name : role === 'property' ? readableName(name) : undefined
  return {
    ...at,
    ...outcome,
    given: hasPicked || (outcome.given && !isPreset),
    mayStayEmpty: outcome.mayStayEmpty || (scope.filling && spec.nullable),
    kind,
    spec,
    labels:
      role === 'extra'
        ? readLabels(name)
        : (spec.labels ?? readLabels(uiOption(ui, 'title')) ?? spec.title ?? readLabels(fromName)),
    hints: spec.hints ?? readLabels(uiOption(ui, 'description')) ?? spec.description,
    typed,
    stored,
    shapes: settled.shapes,
    closed,
  }
}
