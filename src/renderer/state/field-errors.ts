import { isCheckedRemotely, type Issue, type Question } from '../../core/runtime.ts'
import type { FormStore } from './form-store.ts'
import type { Transfer } from './transfer.ts'

/** Why a question stands in the way of sending. Only an `issue` is the citizen's to correct by typing. */
export type FieldError = { pointer: string } & (
  { issue: Issue } | { transfer: Pick<Transfer, 'failure' | 'limits'> & { name: string } } | { unchecked: true }
)

function errorOf(store: FormStore, question: Question): FieldError | undefined {
  const { pointer } = question
  const { transfers, serverError } = store.marks.at(pointer)
  const failed = transfers?.find(({ failure }) => failure)
  if (failed) return { pointer, transfer: { name: failed.file.name, failure: failed.failure, limits: failed.limits } }
  if (transfers?.length) return undefined
  const issue = store.evaluation.issues.get(pointer) ?? (serverError && { ...serverError.issue, pointer })
  if (issue) return { pointer, issue }
  const checkResult = store.checks.resultOf(question, store.evaluation)
  if (checkResult?.status === 'unavailable') return { pointer, unchecked: true }
  if (checkResult?.status !== 'refused') return undefined
  return { pointer, issue: { pointer, code: 'validation_api', key: 'validation_api', labels: checkResult.labels } }
}

/** Errors wait for Continue, but what a server has said is shown as soon as it is known. */
export function shownError(store: FormStore, question: Question): FieldError | undefined {
  const { flagged, transfers } = store.marks.at(question.pointer)
  if (!flagged && !transfers?.length && !isCheckedRemotely(question)) return undefined
  const error = errorOf(store, question)
  return flagged || !error || !('issue' in error) || error.issue.code === 'validation_api' ? error : undefined
}

/** The problems of some of the questions, or of all, in the order of the page. */
export function errorsAmong(store: FormStore, isIncluded: (pointer: string) => boolean = () => true): FieldError[] {
  const errors: FieldError[] = []
  for (const question of store.evaluation.questions.values()) {
    const error = isIncluded(question.pointer) && errorOf(store, question)
    if (error) errors.push(error)
  }
  return errors
}

/** What the error summary lists. */
export function flaggedErrors(store: FormStore, isOnPage: (pointer: string) => boolean): FieldError[] {
  if (!store.marks.entries().some(([, mark]) => mark.flagged)) return []
  return errorsAmong(store, (pointer) => store.marks.at(pointer).flagged === true && isOnPage(pointer))
}

export function flag(store: FormStore, errors: { pointer: string }[]): void {
  for (const { pointer } of errors) store.marks.set(pointer, { flagged: true })
  store.refresh()
}

/**
 * Finds what is wrong with some of the questions, once their checks and uploads have ended. It gives up, with
 * nothing, if the citizen changes an answer meanwhile: the page must not move from under their hands.
 */
export async function findErrors(
  store: FormStore,
  isIncluded: (pointer: string) => boolean,
  onWait: () => void,
): Promise<FieldError[] | undefined> {
  const included = () => [...store.evaluation.questions.values()].filter(({ pointer }) => isIncluded(pointer))
  const isUnderWay = (question: Question) =>
    store.checks.resultOf(question, store.evaluation)?.status === 'checking' ||
    Boolean(store.marks.at(question.pointer).transfers?.some(({ failure }) => !failure))
  const errors = () => errorsAmong(store, isIncluded)
  const { edits } = store

  for (const { pointer } of included())
    if (store.marks.at(pointer).serverError) store.marks.set(pointer, { serverError: undefined })
  // Twice, because a file can only be checked once it has arrived.
  for (const isFirst of [true, false]) {
    store.refresh()
    for (const question of included()) {
      if (isFirst || !store.checks.resultOf(question, store.evaluation)) store.checks.start(question, store.evaluation)
    }
    if (!included().some(isUnderWay)) break
    const isHeldUp = errors().length > 0
    // The summary is shown without waiting, and gains whatever goes wrong among those still under way.
    flag(store, isHeldUp ? included().filter(isUnderWay) : [])
    if (isHeldUp) break
    onWait()
    await new Promise<void>((resolve) => {
      const stop = store.subscribe(() => {
        if (store.edits === edits && included().some(isUnderWay)) return
        stop()
        resolve()
      })
    })
    if (store.edits !== edits) return undefined
  }
  return errors()
}
