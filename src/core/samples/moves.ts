// What a citizen could do to one question.
import { needsUserInput } from '../directives/steps/steps.ts'
import { withShape } from '../evaluate/branches/shapes.ts'
import { storedRows, withStored, withTyped } from '../evaluate/edit.ts'
import type { Evaluation } from '../evaluate/evaluation.ts'
import type { Question } from '../evaluate/question.ts'
import { valueKey } from '../evaluate/spec/choices.ts'
import { tightest } from '../evaluate/spec/spec.ts'
import { uiOption } from '../evaluate/spec/ui-schema.ts'
import { takesExtra, takesExtras } from '../evaluate/tree/group-members.ts'
import { listSize } from '../evaluate/tree/list.ts'
import { isRecord } from '../json.ts'
import type { Slot } from '../lint/outline/outline.ts'
import { closureOf } from '../schema/closure.ts'
import { limitsIn, testsOf } from './clues.ts'
import { candidates } from './values/candidates.ts'
import { textsMatching } from './values/text-matching.ts'
import type { Workbench } from './workbench.ts'

export interface Move {
  /** The same for the same move in another attempt. */
  key: string
  /** The whole form's typed answers after it. */
  typed: unknown
  /** Whether it leaves the question unanswered. */
  skips?: boolean
}

export interface Turn {
  bench: Workbench
  page: Evaluation
  question: Question
  slot: Slot | undefined
  serial: number
}

/** The most rows that are added only because a condition or an expression might count them. */
const MAX_COUNTED_ROWS = 12

/** Whether the page gives the citizen no way to change its answer. */
export function isFixed(question: Question): boolean {
  const { spec, ui, isLocked } = question
  const isReadOnly = spec.readOnly || uiOption(ui, 'readonly') === true || uiOption(ui, 'disabled') === true
  return Boolean(isLocked) || ((isReadOnly || uiOption(ui, 'widget') === 'hidden') && !needsUserInput(question))
}

export const openShapeChoice = ({ shapes }: Question) => shapes.find(({ picked }) => picked === undefined)

export const skip = ({ page, question }: Turn): Move => ({
  key: 'skip',
  typed: withStored(page, question, undefined),
  skips: true,
})

function* shapeMoves({ bench, page, question }: Turn): Generator<Move> {
  const { union = '', shapes = [] } = openShapeChoice(question) ?? {}
  for (const index of bench.random.shuffled([...shapes.keys()]))
    yield { key: `shape ${index}`, typed: withStored(page, question, withShape(question, union, index)) }
}

function* listMoves({ bench, page, question, slot }: Turn): Generator<Move> {
  const { min, max, positions } = listSize(question.spec)
  const hasFurtherRows = max > positions && bench.goals.questionAt(slot?.rows.at(-1)) !== undefined
  const usual = Math.max(min, positions + Number(hasFurtherRows), 1, ...limitsIn(question.spec.nodes, ['minContains']))
  const mentioned = [
    ...limitsIn(slot ? testsOf(slot) : [], ['minItems', 'maxItems', 'minContains']),
    ...(bench.isInExpression(slot) ? bench.clues.numbers.filter(Number.isInteger) : []),
  ]
  const others = [usual, ...mentioned.filter((count) => count <= MAX_COUNTED_ROWS)].flatMap((count) => [
    count,
    count + 1,
  ])
  const rows = storedRows(question)
  for (const length of new Set([usual, ...others].map((count) => Math.min(count, max)))) {
    const typed = Array.from({ length }, (_, index) => rows[index] ?? null)
    if (length >= min && length > 0) yield { key: `rows ${length}`, typed: withTyped(page, question, typed) }
  }
}

/** Names for the entries of a group whose citizen names them: one for each pattern, or as many as it needs. */
function entryNames({ bench, question, slot }: Turn): string[] {
  const { nodes } = question.spec
  const needed = (tightest(question.spec, 'minProperties') ?? 0) - question.children.length
  const isAsked = bench.goals.questionAt(slot?.properties.get('*')) !== undefined || question.children.length === 0
  const count = Math.max(needed, Number(isAsked))
  if (!takesExtras(nodes) || count <= 0) return []
  const naming = closureOf(nodes.flatMap((node) => node.propertyNames ?? []))
  const matching = (pattern: unknown) =>
    typeof pattern === 'string' ? [...textsMatching(pattern, 4, bench.random, 20 + count)] : []
  const isUsable = (name: unknown): name is string =>
    typeof name === 'string' && name.trim() !== '' && takesExtra(nodes, name) && !slot?.properties.has(name)
  const byPattern = nodes.flatMap((node) => node.patterns).map(({ source }) => matching(source).filter(isUsable))
  const free = [
    ...naming.flatMap((node) => node.values ?? matching(node.assertions.pattern)),
    ...byPattern.flat(),
    ...Array.from({ length: count }, (_, index) => `entry${index + 1}`),
  ].filter(isUsable)
  const forPatterns = naming.length > 0 ? [] : byPattern.flatMap((names) => names.slice(0, 1))
  return [...new Set([...forPatterns, ...free])].slice(0, Math.max(count, forPatterns.length))
}

function openGroup(turn: Turn): Move {
  const { page, question } = turn
  const hasEntries = question.children.some(({ role }) => role === 'extra')
  const entries = Object.fromEntries((hasEntries ? [] : entryNames(turn)).map((name) => [name, null]))
  return {
    key: 'open',
    typed: withTyped(page, question, { ...entries, ...(isRecord(question.typed) && question.typed) }),
  }
}

function* answerMoves({ bench, page, question, slot, serial }: Turn): Generator<Move> {
  const { spec, pointer, kind, value } = question
  const passes = (guess: unknown) => spec.nodes.every((node) => bench.validator.assert(node, guess).length === 0)
  const guesses = candidates({
    spec,
    link: page.links.get(pointer),
    tests: slot ? [slot, ...slot.rows].flatMap(testsOf) : [],
    related: bench.isInExpression(slot) ? bench.relatedValues(page) : undefined,
    current: value,
    serial,
    now: bench.options.now,
    zone: bench.form.zone,
    lists: bench.form.options.lists,
    random: bench.random,
    passes,
  })
  // What is typed is not yet the stored spelling of a date, or of a phone number in the author's examples.
  const isTypedAsStored = (kind === 'text' && !spec.input) || kind === 'number'
  const seen = new Set<string>()
  const moveTo = (guess: unknown) => ({ key: valueKey(guess), typed: withTyped(page, question, guess) })
  let refused: unknown
  for (const guess of guesses) {
    if (seen.has(valueKey(guess))) continue
    if (isTypedAsStored && !passes(guess)) refused ??= guess
    else yield moveTo(guess)
    seen.add(valueKey(guess))
  }
  // So that the evaluator says what is wrong, if there was nothing better.
  if (refused !== undefined) yield moveTo(refused)
}

/** The ways to answer a question, the most natural first. For a group or a list, to make room for what is in it. */
export function movesFor(turn: Turn): Iterable<Move> {
  const { question } = turn
  if (openShapeChoice(question)) return shapeMoves(turn)
  if (question.kind === 'group') return [openGroup(turn)]
  return question.kind === 'list' ? listMoves(turn) : answerMoves(turn)
}
