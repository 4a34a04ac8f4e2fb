import { ProblemError } from '../http/problems.ts'

/** `submission` is the id of what the draft became, if it has been sent. */
export function staleDraft(submission?: string): ProblemError {
  const detail = submission ? 'This draft has been sent.' : 'The draft has changed since it was read.'
  return new ProblemError(412, 'stale_draft', detail, { submission })
}
