import { findExceededLimit, LIMITS } from '../../core/runtime.ts'
import { ProblemError } from './problems.ts'

const LIMIT_DESCRIPTIONS = {
  bytes: `${LIMITS.answerBytes} bytes`,
  levels: `${LIMITS.levels} levels`,
  rows: `${LIMITS.rows} rows in a list`,
}

export const exceededLimitOf = (answers: unknown) => findExceededLimit(answers, LIMITS.answerBytes, LIMITS.rows)

/** For answers that are stored or passed on without being validated. */
export function enforceLimits(answers: unknown): void {
  const exceeded = exceededLimitOf(answers)
  if (exceeded)
    throw new ProblemError(413, 'too_large', `The answers are past the limit of ${LIMIT_DESCRIPTIONS[exceeded.limit]}.`)
}
