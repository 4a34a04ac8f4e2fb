import { useEffect, useRef, useState } from 'react'
import { member, rowPageOf, sameJson, stepOf, stepsOf, type Step } from '../../core/runtime.ts'
import type { FormStore } from '../state/form-store.ts'
import { findErrors, flag, errorsAmong, type FieldError } from '../state/field-errors.ts'
import type { Refusal } from '../state/services.ts'
import { useStoreValue } from '../state/use-store.ts'

/** A step's number in `__steps`, from 1, or the review page. */
export type Page = number | 'review'

export interface JourneyOptions {
  store: FormStore
  page: Page
  /** The pointer of the row whose own page is shown in place of its step. */
  row?: string
  /** With `replace`, the page that is left was never really shown, and should not stay in the history. */
  onPageChange(page: Page, replace?: boolean, row?: string): void
  /** Without a review page, the last step sends. */
  review: boolean
  /** For a correction: the questions to visit. Continue passes over a step that has none, and nothing wrong. */
  toVisit?(): { pointer: string }[]
  /** It may return a `Refusal`, or a promise of one. */
  onSubmit(answers: unknown): unknown
}

/** What should take the focus once `page` is shown. */
export interface FocusRequest {
  page: Page
  row?: string
  on: 'summary' | { pointer: string; isFromReview?: boolean }
}

/** Moving through the steps, to the review page, and sending. */
export function useJourney({ store, page, row, onPageChange, review, toVisit, onSubmit }: JourneyOptions) {
  const currentSteps = () => store.evaluation.stop?.reachedSteps ?? stepsOf(store.form, store.evaluation.root)
  const steps = useStoreValue(store, currentSteps, sameJson)
  const [activity, setActivity] = useState<'waiting' | 'sending' | 'failed'>()
  const [focus, setFocus] = useState<FocusRequest>()
  const running = useRef(false)
  const cameFromReview = useRef(false)
  const shown = useRef(page)
  useEffect(() => {
    shown.current = row ? NaN : page
    return () => void (shown.current = NaN)
  }, [page, row])

  // The review page lists what will be sent, so it is not shown while something still has to be put right.
  const firstWrong = useStoreValue(
    store,
    () => (page === 'review' ? [...store.evaluation.issues.keys()][0] : undefined),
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

  function goTo(to: Page, on?: FocusRequest['on'], toRow?: string): void {
    setFocus(on && { page: to, row: toRow, on })
    if (to !== page || toRow !== row) onPageChange(to, undefined, toRow)
  }

  function showQuestion(pointer: string, isFromReview?: boolean): void {
    goTo(stepOf(steps, pointer)?.number ?? 1, { pointer, isFromReview }, rowPageOf(store.evaluation, pointer))
  }

  function stepNumbers(questions: { pointer: string }[]): number[] {
    const now = currentSteps()
    return questions.map(({ pointer }) => stepOf(now, pointer)?.number ?? 1)
  }

  function show(errors: FieldError[]): void {
    flag(store, errors)
    const numbers = stepNumbers(errors)
    goTo(step && numbers.includes(step.number) ? step.number : Math.min(...numbers), 'summary')
  }

  async function send(): Promise<void> {
    setActivity('sending')
    const serverErrors = member(await onSubmit(store.evaluation.answers), 'errors')
    if (!Array.isArray(serverErrors)) return
    store.setServerErrors(serverErrors as Refusal['errors'])
    const errors = errorsAmong(store)
    cameFromReview.current = true
    if (errors.length > 0) show(errors)
  }

  async function advance(): Promise<void> {
    const nextStep = () => step && currentSteps().find(({ number }) => number > step.number)
    const isLast = !nextStep()
    const returns = cameFromReview.current
    const isOnPage = (pointer: string) => stepOf(steps, pointer)?.number === step?.number
    const found = await findErrors(store, isLast ? () => true : isOnPage, () => setActivity('waiting'))
    if (!found || shown.current !== page) return
    // These hold up the sending but not a step: a check that could not be made, and a rule that a later step can meet.
    const canWait = (error: FieldError) =>
      'unchecked' in error ||
      ('issue' in error &&
        error.issue.others?.some((other) => (stepOf(steps, other)?.number ?? 0) > (step?.number ?? 0)))
    const errors = isLast ? found : found.filter((error) => !canWait(error))
    const here = errors.filter(({ pointer }) => isOnPage(pointer))
    if (errors.length > 0) return show(here.length > 0 ? here : errors)
    if (!step || (isLast && !review)) return send()

    if (!(returns || toVisit) || !review || isLast) return goTo(nextStep()?.number ?? 'review')
    const unfinished = stepNumbers(errorsAmong(store)).filter((number) => number !== step.number)
    if (toVisit && !returns) unfinished.push(...stepNumbers(toVisit()).filter((number) => number > step.number))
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
    goTo,
    showQuestion,
    previous: step ? steps.findLast(({ number }) => number < step.number) : steps.at(-1),
    goBack(to: Page) {
      cameFromReview.current = false
      goTo(to)
    },
    change(pointer: string) {
      cameFromReview.current = true
      showQuestion(pointer, true)
    },
  }
}
