import { DAY, HOUR, MINUTE, SECOND } from '../durations.ts'

export const RETRY_PERIOD_MS = 3 * DAY

/** Together just over `RETRY_PERIOD_MS`. */
const DELAYS = [
  ...[5, 30].map((seconds) => seconds * SECOND),
  ...[2, 10, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 4, 5, 12, 12, 12, 12, 12].map((hours) => hours * HOUR),
]

/** Keeps the events that failed together from coming back together. */
const JITTER = 0.05

/** How long to wait after the nth failure. Undefined gives up. */
export function retryDelay(failures: number): number | undefined {
  const delay = DELAYS[failures - 1]
  return delay && Math.round(delay * (1 + JITTER * Math.random()))
}
