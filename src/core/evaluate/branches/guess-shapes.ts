// Clean answers carry no record of the shapes that the citizen picked, so these are found again from the answer.
import { canonicalJson, isRecord, member, sameJson } from '../../json.ts'
import { parentPointer } from '../../pointer.ts'
import type { Picks, Resolution, EvaluationContext } from '../context.ts'
import type { Question, ShapeChoice } from '../question.ts'
import { isBlank } from '../answers/single-answer.ts'
import { UPLOAD_ID } from '../answers/upload-id.ts'

/** A question under one set of picks. */
export interface Candidate {
  question: Question
  resolution: Resolution
  picks: Picks
}

type Read = (picks: Picks) => Candidate

/** The most combinations of shapes that are tried for one answer in search of an exact reading. */
const MAX_TRIES = 64
const NO_SHAPE = -1
/** How often other shapes are tried, after a link, a list or a service has refused those that were guessed. */
export const MAX_GUESSES = 8

/** The guess at this question, or else the nearest one around it, among those that `counts`. */
export function guessAround(
  questions: ReadonlyMap<string, Question>,
  pointer: string,
  counts: (question: Question) => boolean = () => true,
): string | undefined {
  const question = questions.get(pointer)
  if (question?.guess && counts(question)) return question.guess
  return pointer === '' ? undefined : guessAround(questions, parentPointer(pointer), counts)
}

const openChoice = ({ question, picks }: Candidate): ShapeChoice | undefined =>
  question.shapes.find(({ union }) => !Object.hasOwn(picks, union))

function sumOverLeaves(question: Question, measure: (leaf: Question) => number): number {
  if (question.children.length === 0) return measure(question)
  return question.children.reduce((sum, child) => sum + sumOverLeaves(child, measure), 0)
}

function countValues(value: unknown): number {
  if (typeof value !== 'object' || value === null) return value === undefined ? 0 : 1
  return Object.values(value).reduce<number>((sum, item) => sum + countValues(item), 0)
}

const answersKept = (question: Question) =>
  sumOverLeaves(question, (leaf) => (leaf.given ? countValues(leaf.value) : 0))

/** Making a number of a text alters it more than tidying it does. */
const answersAltered = (question: Question) =>
  sumOverLeaves(question, ({ given, value, typed }) => {
    if (!given || sameJson(value, typed)) return 0
    return typeof value === typeof typed ? 1 : 2
  })

/**
 * An id is taken for its file, which would else be lost. Other text is not taken for one, nor put to a check or a list
 * that could refuse what another shape accepts.
 */
const remoteRisk = (question: Question) =>
  sumOverLeaves(question, ({ spec, value }) => {
    if (value === undefined) return 0
    if (spec.upload) return [value].flat().every((id) => UPLOAD_ID.test(String(id))) ? -2 : 2
    return (spec.check ?? spec.item?.check ?? spec.choiceSource) ? 1 : 0
  })

export function guessShapes(context: EvaluationContext, recorded: Candidate, typed: unknown, read: Read): Question {
  const { question } = recorded
  if (!openChoice(recorded) || question.value === null) return question
  const answer = typed ?? question.typed
  if (answer === undefined) return question
  const exact = exactReading(context, recorded, answer, read)
  if (exact || isBlank(answer)) return exact ?? question
  const likely = likeliestReading(recorded, read)
  // A locked answer that is out of date must not change how the others are read.
  const current = withLockedAnswers(answer, likely)
  return (sameJson(current, answer) ? undefined : exactReading(context, recorded, current, read)) ?? likely
}

function withLockedAnswers(answer: unknown, { isLocked, value, children }: Question): unknown {
  if (isLocked) return value
  if (Array.isArray(answer))
    return answer.map((row: unknown, index) => (children[index] ? withLockedAnswers(row, children[index]) : row))
  if (!isRecord(answer)) return answer
  const members = children.map((child) => [child.name, withLockedAnswers(member(answer, child.name), child)])
  return { ...answer, ...Object.fromEntries(members.filter(([, given]) => given !== undefined)) }
}

/** A reading under which the answer is right and clean as it stands. What a page has cleaned always has one. */
function exactReading(context: EvaluationContext, start: Candidate, answer: unknown, read: Read): Question | undefined {
  const found: Question[] = []
  let tries = 0
  function search(reading: Candidate): void {
    const { question, resolution, picks } = reading
    const open = openChoice(reading)
    if (!open) {
      const guess = `${question.pointer} ${canonicalJson(picks)}`
      const isExact = question.issues.length === 0 && sameJson(question.value, answer)
      if (isExact && !context.refusedGuesses?.has(guess)) found.push({ ...question, guess })
      return
    }
    const fitting = (resolution.branches?.get(open.union) ?? []).flatMap((branch, index) =>
      context.validator.test(branch, answer).length === 0 ? [index] : [],
    )
    // An answer with nothing in it is no reason to pick a shape, unless it is wrong without one.
    const order = countValues(answer) === 0 ? [NO_SHAPE, ...fitting] : [...fitting, NO_SHAPE]
    for (const index of order) if (tries++ < MAX_TRIES) search(read({ ...picks, [open.union]: index }))
  }
  search(start)
  const [safest] = found.sort((a, b) => remoteRisk(a) - remoteRisk(b))
  return safest && { ...safest, isAmbiguous: found.length > 1 }
}

/** For an answer that is wrong or not clean. One union at a time, or every combination would be tried. */
function likeliestReading(start: Candidate, read: Read): Question {
  let reading = start
  for (let open; (open = openChoice(reading)) && reading.question.value !== null;) {
    const { union, shapes } = open
    const unpicked = { ...reading, picks: { ...reading.picks, [union]: NO_SHAPE } }
    reading = likeliest(
      unpicked,
      shapes.map((_, index) => read({ ...unpicked.picks, [union]: index })),
    )
  }
  return reading.question
}

/** The reading that keeps the most, then has the fewest issues, then alters the least. */
function likeliest(unpicked: Candidate, readings: Candidate[]): Candidate {
  const hasRightType = ({ question }: Candidate) =>
    !question.issues.some(({ pointer, code }) => pointer === question.pointer && code === 'type')
  const [best] = readings
    .filter(hasRightType)
    .map((reading) => ({
      reading,
      kept: answersKept(reading.question),
      issues: reading.question.issues.length,
      altered: answersAltered(reading.question),
    }))
    .sort((a, b) => b.kept - a.kept || a.issues - b.issues || a.altered - b.altered)
  if (!best) return readings[0] ?? unpicked
  const keptAnyway = answersKept(unpicked.question)
  const tellsShape = best.kept > keptAnyway || (best.kept > 0 && best.issues === 0 && best.kept === keptAnyway)
  return tellsShape ? best.reading : unpicked
}
