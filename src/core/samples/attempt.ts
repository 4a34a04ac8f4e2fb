import type { Evaluation } from '../evaluate/evaluation.ts'
import type { Issue, Question } from '../evaluate/question.ts'
import { isRecursive } from '../evaluate/spec/spec.ts'
import { isWithin, parentPointer } from '../pointer.ts'
import { isTested, isValueTested } from './clues.ts'
import type { Goal } from './goals.ts'
import { isFixed, movesFor, openShapeChoice, skip, type Move, type Turn } from './moves.ts'
import type { Workbench } from './workbench.ts'

/** What one attempt is after. */
export interface Plan {
  /** Answers nothing that it may leave out. */
  isLeast?: boolean
  target?: Goal
  /** Goals to take on the way. */
  wanted: ReadonlySet<Goal>
  /** The moves of an earlier attempt that came close to the target, and what following one is worth. */
  guide?: { moves: ReadonlyMap<string, string>; worth: number }
  /** Makes its choices less natural, after natural ones have failed. */
  isVaried?: boolean
}

/** A form that is partly or wholly filled in. */
export interface Progress {
  page: Evaluation
  /** The key of each move made, by the key of its turn. */
  moves: Map<string, string>
}

const WORTH = { target: 10_000, nearTarget: 200, goal: 10, nearGoal: 1, wrongAnswer: -100, answering: 0.5 }
/** How many good answers to one question are compared, and how many bad ones are borne. */
const [MAX_COMPARED, MAX_REFUSED] = [60, 200]
/** A recursion that needs ever more answers is given up after this many groups beyond those that have a goal. */
const MAX_UNPLANNED = 24

const isContainer = ({ kind }: Question) => kind === 'group' || kind === 'list'

/** A question has a turn again once it is asked in another way, or has other choices. */
function turnKey(question: Question, { links }: Evaluation): string {
  const link = links.get(question.pointer)
  const choices =
    question.value === undefined && (link?.filter ? JSON.stringify(link.filter) : Boolean(link?.choices?.length))
  const isNeeded = question.value === undefined && question.requiredBy
  const key = `${question.pointer}\0${question.kind} ${openShapeChoice(question)?.union ?? ''}`
  return choices || isNeeded ? `${key}\0${choices} ${isNeeded}` : key
}

const moveKey = (turn: string) => turn.split('\0', 2).join('\0')

/** Whether an issue is about what was answered, and not about what is yet to be. */
function isWrongAnswer({ pointer, code, key }: Issue, { questions }: Evaluation): boolean {
  const question = questions.get(pointer)
  if (['rule', 'stop', 'not', 'uniqueItems', 'maxProperties'].includes(code) || key === 'onlyOne') return true
  return question !== undefined && !isContainer(question) && question.value !== undefined
}

const wrongAnswers = (page: Evaluation) =>
  [...page.issues.values()].filter((issue) => isWrongAnswer(issue, page)).length

/** Fills in a form once, from top to bottom, looking one move ahead. */
export class Attempt {
  /** Why a question took none of the answers that were tried. */
  readonly refusals = new Map<Goal, string>()
  readonly #bench: Workbench
  readonly #plan: Plan
  #serial = 0
  #unplanned = 0

  constructor(bench: Workbench, plan: Plan) {
    this.#bench = bench
    this.#plan = plan
  }

  get hasGivenUp(): boolean {
    return this.#bench.isExhausted || this.#unplanned >= MAX_UNPLANNED
  }

  /** Gives each question that has had no turn its own, those that the answers reveal included. */
  complete(start: Progress = { page: this.#bench.evaluate(undefined), moves: new Map() }): Progress {
    const progress = { page: start.page, moves: new Map(start.moves) }
    const settled = new WeakSet<Question>()
    while (!this.hasGivenUp) {
      const question = this.#nextQuestion(progress.page.root, progress, settled)
      if (!question) break
      this.#takeTurn(progress, question, false)
    }
    return progress
  }

  /** Answers one question anew, or clears it, and goes on to what that reveals. */
  revise(start: Progress, question: Question, how: 'answer' | 'clear' | 'refill'): Progress {
    const progress = { page: start.page, moves: new Map(start.moves) }
    if (how === 'answer') this.#takeTurn(progress, question, true)
    else {
      for (const key of start.moves.keys())
        if (isWithin(key.split('\0', 1).join(), question.pointer)) progress.moves.delete(key)
      progress.page = this.#bench.evaluate(skip(this.#turn(start.page, question)).typed)
      const cleared = progress.page.questions.get(question.pointer)
      if (cleared && how === 'clear') progress.moves.set(turnKey(cleared, progress.page), 'skip')
      else if (cleared) this.#takeTurn(progress, cleared, true)
    }
    return this.complete(progress)
  }

  #nextQuestion(question: Question, progress: Progress, settled: WeakSet<Question>): Question | undefined {
    if (settled.has(question) || question.kind === 'note' || isFixed(question)) return undefined
    const move = progress.moves.get(turnKey(question, progress.page))
    if (move === undefined) return question
    for (const child of move === 'skip' ? [] : question.children) {
      const next = this.#nextQuestion(child, progress, settled)
      if (next) return next
    }
    // Linked choices can change while their question does not.
    if (!question.spec.hasLinkedChoices && question.children.length === 0) settled.add(question)
    return undefined
  }

  #turn(page: Evaluation, question: Question): Turn {
    return { bench: this.#bench, page, question, slot: this.#bench.slotOf(question, page), serial: this.#serial }
  }

  #takeTurn(progress: Progress, question: Question, isRevision: boolean): void {
    if (!isContainer(question)) this.#serial++
    const turn = this.#turn(progress.page, question)
    const key = turnKey(question, progress.page)
    const { move, page } = this.#choose(turn, key, isRevision)
    progress.page = page
    // An answer ends the turns that a question has while it lacks one.
    const after = page.questions.get(question.pointer)
    const isAskedAlike = after?.kind === question.kind && !openShapeChoice(question)
    for (const done of [key, moveKey(key), ...(isAskedAlike ? [turnKey(after, page)] : [])])
      progress.moves.set(done, move.key)
  }

  #choose(turn: Turn, key: string, isRevision: boolean): { move: Move; page: Evaluation } {
    const { bench, question, slot, page: before } = turn
    const { isLeast, isVaried, guide } = this.#plan
    const goal = bench.goals.questionAt(slot)
    const stay = { move: { key: 'skip', typed: undefined }, page: before }
    const isNeeded =
      Boolean(question.requiredBy) ||
      question.role === 'row' ||
      question.role === 'extra' ||
      before.issues.has(question.pointer)
    const isLeftOut = isLeast
      ? !isNeeded || (question.mayStayEmpty && !before.issues.has(question.pointer))
      : !goal && !isNeeded && !this.#opensItsGroup(turn)
    if (isLeftOut && !isRevision) return stay
    if (!goal && isContainer(question) && isRecursive(question.spec)) this.#unplanned++

    const valueMatters =
      Boolean(openShapeChoice(question)) || bench.isInExpression(slot) || (slot !== undefined && isValueTested(slot))
    const decides = valueMatters || (slot !== undefined && isTested(slot))
    const compares = decides && !isLeast
    const tolerated = wrongAnswers(before) - Number(isRevision)
    const guided = guide?.moves.get(moveKey(key))
    const noise = () => (isRevision || (isVaried && decides) ? bench.random.next() * 2 : 0)
    let best: { move: Move; page: Evaluation; worth: number } | undefined
    const consider = (move: Move, page: Evaluation) => {
      const worth =
        (compares ? this.#worthOf(page) : 0) +
        WORTH.wrongAnswer * wrongAnswers(page) +
        (move.skips ? 0 : WORTH.answering) +
        (move.key === guided && !isRevision ? (guide?.worth ?? 0) : 0) -
        // The fewer questions a move raises, the sooner a recursion ends.
        (goal ? 0 : page.questions.size) +
        noise()
      if (!best || worth > best.worth) best = { move, page, worth }
    }

    let [compared, refused] = [0, 0]
    let refusal: string | undefined
    const moves = isRevision ? bench.random.shuffled([...movesFor(turn)]) : movesFor(turn)
    for (const move of moves) {
      if (move.key === 'open' && this.#changesNothing(turn) && !compares) return { move, page: before }
      const page = bench.evaluate(move.typed)
      const issue = ownIssue(turn, page)
      refusal ??= issue
      if (issue === undefined) consider(move, page)
      if (issue === undefined ? ++compared >= MAX_COMPARED * (isRevision ? 3 : 1) : ++refused >= MAX_REFUSED) break
      if (issue === undefined && !(compares && valueMatters) && goal && wrongAnswers(page) <= tolerated) break
    }
    if (!best && goal) this.refusals.set(goal, refusal ?? 'no_choices')
    const canSkip =
      question.role !== 'root' && (!question.requiredBy || question.mayStayEmpty) && question.role !== 'row'
    if (best && canSkip && (compares || wrongAnswers(best.page) > tolerated))
      consider(skip(turn), bench.evaluate(skip(turn).typed))
    return best ?? stay
  }

  #changesNothing({ question }: Turn): boolean {
    return (
      !question.closed &&
      question.children.length > 0 &&
      question.spec.nodes.every(
        (node) => node.patterns.length === 0 && !node.additionalProperties && !node.unevaluatedProperties,
      )
    )
  }

  /** At the end of a recursion, a group still needs one answer in order to count. */
  #opensItsGroup({ page, question }: Turn): boolean {
    return !isContainer(question) && !page.questions.get(parentPointer(question.pointer))?.given
  }

  #worthOf(page: Evaluation): number {
    const { target, wanted } = this.#plan
    const { reached, closeness } = this.#bench.goals.coverageOf(page, false)
    let worth = 0
    for (const [goal, near] of closeness) {
      // Being within sight at all is worth more than any distance, since the way to a goal is through what raises it.
      const nearness = 1 + 1 / (1 + Math.exp(-near / 4))
      if (goal === target) worth += reached.has(goal) ? WORTH.target : WORTH.nearTarget * 10 * nearness
      else if (wanted.has(goal)) worth += reached.has(goal) ? WORTH.goal : WORTH.nearGoal * nearness
    }
    return worth
  }
}

/** The code of what is wrong with the answer itself. What it does to a rule or a stop may yet be mended elsewhere. */
function ownIssue({ question: before }: Turn, page: Evaluation): string | undefined {
  const question = page.questions.get(before.pointer)
  if (isContainer(before) || openShapeChoice(before) || !question) return undefined
  if (question.value === undefined) return 'required'
  return (question.issues[0] ?? page.links.get(question.pointer)?.issue)?.code
}
