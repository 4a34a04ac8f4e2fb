import type { Status } from '../../core/runtime.ts'
import { notFound, ProblemError } from '../http/problems.ts'
import { StaleSubmission, SubmissionGone, WrongStatus } from '../store/submission-state.ts'

export const wrongStatus = (status: Status) =>
  new ProblemError(409, 'wrong_status', `This cannot be done while the submission's status is "${status}".`)

export const staleSubmission = () =>
  new ProblemError(412, 'stale_submission', 'The submission has changed since it was read.')

/** Turns what the store found of a submission's state into a refusal. */
export function refuseByState(error: unknown): never {
  if (error instanceof WrongStatus) throw wrongStatus(error.status)
  if (error instanceof StaleSubmission) throw staleSubmission()
  throw error instanceof SubmissionGone ? notFound() : error
}
