import { sameJson } from '../../json.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { buildQuestion } from './build-question.ts'
import { resolveConditions, reviseConditions, sameItems } from '../branches/conditions.ts'
import type { Ask, Asked, Picks, Resolution, EvaluationContext } from '../context.ts'
import { guessShapes, type Candidate } from '../branches/guess-shapes.ts'
import type { QuestionLocation, Question } from '../question.ts'
import { unwrapPicks } from '../branches/shapes.ts'
import { withWidgetNode } from '../spec/widget-nodes.ts'

/** The longest chain of conditions, each revealing the next, that is followed within one object. */
const MAX_ROUNDS = 200
/** No page has so many properties that its schema does not name. A program can send more than there is memory to remember. */
const MOST_EXTRAS_REMEMBERED = 20_000

const isAt = (question: Question, location: QuestionLocation) =>
  question.requiredBy === location.requiredBy &&
  question.unopened === location.unopened &&
  question.role === location.role

/**
 * The question that these nodes ask at this location, with what they make of its typed answer. `siblings` is what was
 * asked before within the same group or list.
 */
export function ask(
  context: EvaluationContext,
  location: QuestionLocation,
  nodes: SchemaNode[],
  stored: unknown,
  siblings = context.asked,
): Question {
  const first = siblings.get(location.name)
  const supplied = context.supplied?.get(location.pointer)
  const round = supplied ? context.round : undefined
  let known: Asked | undefined
  for (let earlier = first; earlier; earlier = earlier.next) {
    if (!sameItems(earlier.nodes, nodes) || !isAt(earlier.question, location)) continue
    if (earlier.question.stored === stored && sameJson(earlier.supplied, supplied)) return earlier.question
    if (earlier.round === round) known = earlier
  }

  let parts = first?.parts
  const askPart: Ask = (partContext, partLocation, partNodes, partStored) =>
    ask(partContext, partLocation, partNodes, partStored, (parts ??= new Map<string, Asked>()))
  const allNodes = withWidgetNode(nodes, location.ui)
  const read = (picks: Picks) => resolve(context, location, allNodes, stored, picks, askPart)
  const { typed, picks } = unwrapPicks(stored)
  const question = guessShapes(context, read(picks), typed, read)

  if (known) Object.assign(known, { question, supplied })
  else if (location.role !== 'extra' || siblings.size < MOST_EXTRAS_REMEMBERED)
    siblings.set(location.name, { nodes, question, supplied, round, parts, next: first })
  if (first) first.parts = parts
  return question
}

/**
 * Conditions are tested on clean answers, and which answers are clean depends on the conditions. Starting from the
 * questions that always apply and repeating until nothing changes means that a hidden answer never reveals anything.
 */
function resolve(
  context: EvaluationContext,
  location: QuestionLocation,
  nodes: SchemaNode[],
  stored: unknown,
  picks: Picks,
  askPart: Ask,
): Candidate {
  const rounds: Resolution[] = []
  let resolution = resolveConditions(context, nodes, picks)
  for (;;) {
    const question = buildQuestion(context, location, resolution, stored, askPart)
    const next = resolution.conditional ? reviseConditions(context, resolution, picks, question) : resolution
    if (next === resolution) return { question, resolution, picks }
    rounds.push(resolution)
    if (rounds.includes(next) || rounds.length > MAX_ROUNDS) {
      const everything = allInForce(next, rounds)
      return { question: buildQuestion(context, location, everything, stored, askPart), resolution: everything, picks }
    }
    resolution = next
  }
}

/** Where conditions undo each other, all that any round put in force stays so, and no answer is hidden. */
function allInForce(last: Resolution, rounds: Resolution[]): Resolution {
  const layers = new Map(rounds.flatMap((round) => round.layers).map((layer) => [layer.node, layer]))
  return { ...last, layers: [...layers.values()], hides: false, spec: undefined, members: undefined }
}
