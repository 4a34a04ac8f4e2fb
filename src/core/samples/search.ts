import type { Evaluation } from '../evaluate/evaluation.ts'
import type { Issue } from '../evaluate/question.ts'
import { Attempt, type Plan, type Progress } from './attempt.ts'
import { NOT_ASKED, type Goal } from './goals.ts'
import { isFixed } from './moves.ts'
import { repair } from './repair.ts'
import type { Workbench } from './workbench.ts'

/** A finished form, with the goals that it reaches. */
interface Journey {
  page: Evaluation
  reached: Set<Goal>
}

/** What was last seen to stand in a goal's way. */
export type Obstacle = { kind: 'fixed' } | { kind: 'refused'; code: string } | { kind: 'issue'; issue: Issue }

const TRIES_FOR_A_GOAL = 8
/** For a goal that has led to a stop, and for a question that has never been asked: its branch has tries of its own. */
const TRIES_FOR_A_LONG_SHOT = 2
/** How many attempts in a row may reach nothing new, and how many may fail before any is valid. */
const [PATIENCE, FIRST_PATIENCE] = [40, 12]

const endsAtStop = ({ issues, stop }: Evaluation) => stop !== undefined && issues.size === 1

/** Takes the journey that adds most until none adds anything, and crosses off what they reach. */
function fewestReaching(left: Set<Goal>, journeys: Journey[]): Journey[] {
  const gainOf = ({ reached }: Journey) => [...reached].filter((goal) => left.has(goal)).length
  const taken: Journey[] = []
  for (;;) {
    const gains = journeys.map(gainOf)
    const best = journeys[gains.indexOf(Math.max(1, ...gains))]
    if (!best) return taken
    taken.push(best)
    for (const goal of best.reached) left.delete(goal)
  }
}

/** Fills in a form again and again, each time aiming at a goal that is left, and taking any others on the way. */
export class Search {
  /** The first has only the answers that are needed. */
  readonly #valid: Journey[] = []
  readonly #stopped: Journey[] = []
  readonly obstacles = new Map<Goal, Obstacle>()
  readonly #bench: Workbench
  readonly #left: Set<Goal>
  readonly #tries = new Map<Goal, number>()
  readonly #closest = new Map<Goal, { closeness: number; moves: Progress['moves'] }>()

  constructor(bench: Workbench) {
    this.#bench = bench
    this.#left = new Set(bench.goals.all)
  }

  run(): this {
    this.#attempt({ isLeast: true, wanted: new Set() })
    this.#attempt({ wanted: this.#left })
    for (let fruitless = 0; fruitless < PATIENCE && !this.#bench.isExhausted; fruitless++) {
      if (this.#valid.length === 0 && fruitless >= FIRST_PATIENCE) break
      const left = this.#left.size
      const plan = this.#nextPlan()
      if (!plan) break
      this.#attempt(plan)
      if (this.#left.size < left) fruitless = -1
    }
    return this
  }

  /** Few journeys that reach all that any did, and the goals that none did. */
  shortlist(): { valid: Journey[]; stopped: Journey[]; missed: Goal[] } {
    const { all } = this.#bench.goals
    const [least, ...others] = this.#valid
    const left = new Set(all.filter((goal) => !least?.reached.has(goal)))
    const valid = least ? [least, ...fewestReaching(left, others)] : []
    const stopped = fewestReaching(left, this.#stopped)
    // A form that stops everyone has reached its root, but cannot be sent.
    return { valid, stopped, missed: all.filter((goal, index) => left.has(goal) || (index === 0 && !least)) }
  }

  #nextPlan(): Plan | undefined {
    const triesOf = (goal: Goal) => this.#tries.get(goal) ?? 0
    const inSight = [...this.#left].filter(
      (goal) => this.#closest.has(goal) && this.obstacles.get(goal)?.kind !== 'fixed',
    )
    const isLongShot = (goal: Goal) =>
      (this.#isSpoiler(goal) && this.#valid.length > 0) ||
      (goal.kind === 'question' && this.#closest.get(goal)?.closeness === NOT_ASKED)
    const allowed = (goal: Goal) => (isLongShot(goal) ? TRIES_FOR_A_LONG_SHOT : TRIES_FOR_A_GOAL)
    const [target] = inSight.filter((goal) => triesOf(goal) < allowed(goal)).sort((a, b) => triesOf(a) - triesOf(b))
    if (!target) return undefined
    const tries = triesOf(target)
    this.#tries.set(target, tries + 1)
    const moves = this.#closest.get(target)?.moves
    return {
      target,
      // One that has failed, or leads to a stop, would spoil every attempt that took it on the way.
      wanted: new Set(tries > 0 ? [] : [...this.#left].filter((goal) => triesOf(goal) === 0 && !this.#isSpoiler(goal))),
      guide: moves && tries % 3 !== 2 ? { moves, worth: tries === 0 ? 1 : 50 } : undefined,
      isVaried: tries > 1,
    }
  }

  #isSpoiler(goal: Goal): boolean {
    return this.#stopped.some(({ reached }) => reached.has(goal))
  }

  #attempt(plan: Plan): void {
    const attempt = new Attempt(this.#bench, plan)
    const first = attempt.complete()
    this.#learnFrom(first)
    // The only way to mend a stop that was aimed at is to miss the target.
    const isAtItsStop = endsAtStop(first.page) && plan.target && this.#isSpoiler(plan.target) && this.#valid.length > 0
    if (first.page.issues.size > 0 && !isAtItsStop) this.#learnFrom(repair(this.#bench, attempt, first, plan.target))
    for (const [goal, code] of attempt.refusals) this.obstacles.set(goal, { kind: 'refused', code })
  }

  #learnFrom({ page, moves }: Progress): void {
    const { goals } = this.#bench
    const { reached, closeness } = goals.coverageOf(page, true)
    for (const [goal, near] of closeness)
      if (near > (this.#closest.get(goal)?.closeness ?? -Infinity)) this.#closest.set(goal, { closeness: near, moves })
    for (const question of page.questions.values()) {
      const goal = isFixed(question) && !question.isLocked && goals.questionAt(this.#bench.slotOf(question, page))
      if (goal) this.obstacles.set(goal, { kind: 'fixed' })
    }

    const issue = [...page.issues.values()].find(({ code }) => code !== 'stop')
    if (endsAtStop(page)) this.#stopped.push({ page, reached })
    else if (issue) {
      for (const goal of [...reached, ...goals.all.slice(0, 1)])
        if (this.obstacles.get(goal)?.kind !== 'refused') this.obstacles.set(goal, { kind: 'issue', issue })
    } else {
      this.#valid.push({ page, reached })
      for (const goal of reached) this.#left.delete(goal)
    }
  }
}
