import type { Issue, Question } from '../../core/questions/question.ts'
import { isCheckedRemotely } from '../../core/questions/remote-answers.ts'
import type { FormSession } from './form-session.ts'
import type { Transfer } from './uploads.ts'

/** Why a question stands in the way of sending. Only an `issue` is the citizen's to correct by typing. */
export type Problem = { pointer: string } & (
  { issue: Issue } | { transfer: Pick<Transfer, 'fault' | 'limits'> & { name: string } } | { unchecked: true }
)

function problemWith(session: FormSession, question: Question): Problem | undefined {
  const { pointer } = question
  const { transfers, refusal } = session.marks.at(pointer)
  const failed = transfers?.find(({ fault }) => fault)
  if (failed) return { pointer, transfer: { name: failed.file.name, fault: failed.fault, limits: failed.limits } }
  if (transfers?.length) return undefined
  const issue = session.evaluation.issues.get(pointer) ?? (refusal && { ...refusal.issue, pointer })
  if (issue) return { pointer, issue }
  const verdict = session.checks.verdictOn(question, session.evaluation)
  if (verdict?.status === 'unavailable') return { pointer, unchecked: true }
  if (verdict?.status !== 'refused') return undefined
  return { pointer, issue: { pointer, code: 'validation_api', key: 'validation_api', labels: verdict.labels } }
}

/** Errors wait for Continue, but what a server has said is shown as soon as it is known. */
export function shownProblem(session: FormSession, question: Question): Problem | undefined {
  const { flagged, transfers } = session.marks.at(question.pointer)
  if (!flagged && !transfers?.length && !isCheckedRemotely(question)) return undefined
  const problem = problemWith(session, question)
  return flagged || !problem || !('issue' in problem) || problem.issue.code === 'validation_api' ? problem : undefined
}

/** The problems of some of the questions, or of all, in the order of the page. */
export function problemsAmong(session: FormSession, isIncluded: (pointer: string) => boolean = () => true): Problem[] {
  const problems: Problem[] = []
  for (const question of session.evaluation.questions.values()) {
    const problem = isIncluded(question.pointer) && problemWith(session, question)
    if (problem) problems.push(problem)
  }
  return problems
}

/** What the error summary lists. */
export function flaggedProblems(session: FormSession, isOnPage: (pointer: string) => boolean): Problem[] {
  return problemsAmong(session, (pointer) => session.marks.at(pointer).flagged === true && isOnPage(pointer))
}

export function flag(session: FormSession, problems: { pointer: string }[]): void {
  for (const { pointer } of problems) session.marks.set(pointer, { flagged: true })
  session.refresh()
}

/**
 * Finds what is wrong with some of the questions, once their checks and uploads have ended. It gives up, with
 * nothing, if the citizen changes an answer meanwhile: the page must not move from under their hands.
 */
export async function findProblems(
  session: FormSession,
  isIncluded: (pointer: string) => boolean,
  onWait: () => void,
): Promise<Problem[] | undefined> {
  const included = () => [...session.evaluation.questions.values()].filter(({ pointer }) => isIncluded(pointer))
  const isUnderWay = (question: Question) =>
    session.checks.verdictOn(question, session.evaluation)?.status === 'checking' ||
    Boolean(session.marks.at(question.pointer).transfers?.some(({ fault }) => !fault))
  const problems = () => problemsAmong(session, isIncluded)
  const { edits } = session

  for (const { pointer } of included())
    if (session.marks.at(pointer).refusal) session.marks.set(pointer, { refusal: undefined })
  // Twice, because a file can only be checked once it has arrived.
  for (const isFirst of [true, false]) {
    session.refresh()
    for (const question of included()) {
      if (isFirst || !session.checks.verdictOn(question, session.evaluation))
        session.checks.start(question, session.evaluation)
    }
    if (!included().some(isUnderWay)) break
    const isHeldUp = problems().length > 0
    // The summary is shown without waiting, and gains whatever goes wrong among those still under way.
    flag(session, isHeldUp ? included().filter(isUnderWay) : [])
    if (isHeldUp) break
    onWait()
    await new Promise<void>((resolve) => {
      const stop = session.subscribe(() => {
        if (session.edits === edits && included().some(isUnderWay)) return
        stop()
        resolve()
      })
    })
    if (session.edits !== edits) return undefined
  }
  return problems()
}
