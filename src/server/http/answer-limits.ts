import { findExcess, LIMITS } from '../../core/limits.ts'
import { Refusal } from './problems.ts'

const WORDED = {
  bytes: `${LIMITS.answerBytes} bytes`,
  levels: `${LIMITS.levels} levels`,
  rows: `${LIMITS.rows} rows in a list`,
}

export const excessOf = (answers: unknown) => findExcess(answers, LIMITS.answerBytes, LIMITS.rows)

/** For answers that are stored or passed on without being validated. */
export function refuseExcess(answers: unknown): void {
  const excess = excessOf(answers)
  if (excess) throw new Refusal(413, 'too_large', `The answers are past the limit of ${WORDED[excess.limit]}.`)
}
