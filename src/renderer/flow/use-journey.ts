import { useEffect, useRef, useState } from 'react'
import { member, sameJson } from '../../core/json.ts'
import { stepOf, stepsOf, type Step } from '../../core/questions/steps.ts'
import type { FormSession } from '../session/form-session.ts'
import { findProblems, flag, problemsAmong, type Problem } from '../session/problems.ts'
import type { Refusal } from '../session/services.ts'
import { useSessionValue } from '../session/use-session.ts'

/** A step's number in `__steps`, from 1, or the review page. */
export type Page = number | 'review'

export interface JourneyOptions {
  session: FormSession
  page: Page
  /** With `replace`, the page that is left was never really shown, and should not stay in the history. */
  onPageChange(page: Page, replace?: boolean): void
  /** Without a review page, the last step sends. */
  review: boolean
  /** It may return a `Refusal`, or a promise of one. */
  onSubmit(answers: unknown): unknown
}

/** What should take the focus once `page` is shown. */
export interface FocusRequest {
  page: Page
  on: 'summary' | { pointer: string }
}

/** Moving through the steps, to the review page, and sending. */
export function useJourney({ session, page, onPageChange, review, onSubmit }: JourneyOptions) {
  const currentSteps = () => stepsOf(session.form, session.evaluation.root)
  const steps = useSessionValue(session, currentSteps, sameJson)
  const [activity, setActivity] = useState<'waiting' | 'sending' | 'failed'>()
  const [focus, setFocus] = useState<FocusRequest>()
  const running = useRef(false)
  const cameFromReview = useRef(false)
  const shown = useRef(page)
  useEffect(() => {
    shown.current = page
    return () => void (shown.current = NaN)
  }, [page])

  // The review page lists what will be sent, so it is not shown while something still has to be put right.
  const firstWrong = useSessionValue(
    session,
    () => (page === 'review' ? [...session.evaluation.issues.keys()][0] : undefined),
    Object.is,
  )
  const step: Step | undefined =
    page !== 'review'
      ? (steps.find(({ number }) => number >= page) ?? steps.at(-1))
      : firstWrong !== undefined
        ? stepOf(steps, firstWrong)
        : review
          ? undefined
          : steps.at(-1)
  useEffect(() => {
    if (step && step.number !== page && !running.current) onPageChange(step.number, true)
  })

  function goTo(to: Page, on?: FocusRequest['on']): void {
    setFocus(on && { page: to, on })
    if (to !== page) onPageChange(to)
  }

  function stepNumbers(problems: Problem[]): number[] {
    const now = currentSteps()
    return problems.map(({ pointer }) => stepOf(now, pointer)?.number ?? 1)
  }

  function show(problems: Problem[]): void {
    flag(session, problems)
    const numbers = stepNumbers(problems)
    goTo(step && numbers.includes(step.number) ? step.number : Math.min(...numbers), 'summary')
  }

  async function send(): Promise<void> {
    setActivity('sending')
    const errors = member(await onSubmit(session.evaluation.answers), 'errors')
    if (!Array.isArray(errors)) return
    session.refuse(errors as Refusal['errors'])
    const problems = problemsAmong(session)
    cameFromReview.current = true
    if (problems.length > 0) show(problems)
  }

  async function advance(): Promise<void> {
    const nextStep = () => step && currentSteps().find(({ number }) => number > step.number)
    const isLast = !nextStep()
    const returns = cameFromReview.current
    const isOnPage = (pointer: string) => stepOf(steps, pointer)?.number === step?.number
    const found = await findProblems(session, isLast ? () => true : isOnPage, () => setActivity('waiting'))
    if (!found || shown.current !== page) return
    // These hold up the sending but not a step: a check that could not be made, and a rule that a later step can meet.
    const canWait = (problem: Problem) =>
      'unchecked' in problem ||
      ('issue' in problem &&
        problem.issue.others?.some((other) => (stepOf(steps, other)?.number ?? 0) > (step?.number ?? 0)))
    const problems = isLast ? found : found.filter((problem) => !canWait(problem))
    const here = problems.filter(({ pointer }) => isOnPage(pointer))
    if (problems.length > 0) return show(here.length > 0 ? here : problems)
    if (!step || (isLast && !review)) return send()

    if (!returns || !review || isLast) return goTo(nextStep()?.number ?? 'review')
    const unfinished = stepNumbers(problemsAmong(session)).filter((number) => number !== step.number)
    goTo(unfinished.length > 0 ? Math.min(...unfinished) : 'review')
  }

  /** Continue, or Send. A second press while the first is at work does nothing. */
  async function proceed(): Promise<void> {
    if (running.current) return
    running.current = true
    let outcome: 'failed' | undefined
    try {
      await advance()
    } catch {
      outcome = 'failed'
    }
    running.current = false
    setActivity(outcome)
  }

  return {
    steps,
    step,
    activity,
    focus,
    proceed,
    previous: step ? steps.findLast(({ number }) => number < step.number) : steps.at(-1),
    goBack(to: Page) {
      cameFromReview.current = false
      goTo(to)
    },
    change(pointer: string) {
      cameFromReview.current = true
      goTo(stepOf(steps, pointer)?.number ?? 1, { pointer })
    },
  }
}
