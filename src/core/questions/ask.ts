import type { Rule } from '../schema/rule.ts'
import { buildQuestion } from './build-question.ts'
import { rulesKey, settle, type Picks, type Settled } from './conditions.ts'
import type { Place, Question, Scope } from './question.ts'
import { likeliest, openEnvelope } from './shapes.ts'
import { isBlank } from './single-answer.ts'

/** The longest chain of conditions, each revealing the next, that is followed within one object. */
const MAX_ROUNDS = 200

/** The question that these rules ask at this place, with what they make of its typed answer. */
export function ask(scope: Scope, place: Place, rules: Rule[], stored: unknown): Question {
  const key = `${place.pointer}|${rulesKey(rules)}|${place.requiredBy}|${place.unopened}`
  const known = scope.asked.get(key)
  if (known && known.stored === stored) return known
  const question = guessShapes(scope, place, rules, stored)
  scope.asked.set(key, question)
  return question
}

/** Finds the shapes of an answer that has no record of them. One fork at a time, or every combination would be tried. */
function guessShapes(scope: Scope, place: Place, rules: Rule[], stored: unknown): Question {
  const { typed, picks: recorded } = openEnvelope(stored)
  let picks = recorded
  let question = resolve(scope, place, rules, stored, picks)
  for (;;) {
    const open = question.shapes.find(({ fork }) => !Object.hasOwn(picks, fork))
    if (!open || isBlank(typed ?? question.typed) || question.value === null) return question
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
  const rounds: Settled[] = []
  let settled = settle(scope, rules, picks)
  for (;;) {
    const question = buildQuestion(scope, place, settled, stored, ask)
    if (!settled.conditional) return question
    const next = settle(scope, rules, picks, question)
    if (next === settled) return question
    rounds.push(settled)
    if (rounds.includes(next) || rounds.length > MAX_ROUNDS) {
      const layers = new Map(rounds.flatMap((round) => round.layers).map((layer) => [layer.rule, layer]))
      return buildQuestion(scope, place, { ...next, layers: [...layers.values()], hides: false }, stored, ask)
    }
    settled = next
  }
}
