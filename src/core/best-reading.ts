// Sent answers do not say which shape was picked, and a list or a service may refuse one shape that another takes.
import { MAX_GUESSES } from './evaluate/branches/guess-shapes.ts'
import type { RemoteAnswers } from './form.ts'
import { sameJson } from './json.ts'

/** What a back end makes of sent answers under one guess at their shapes, once it has asked its lists and services. */
export interface Reading extends Pick<RemoteAnswers, 'guesses'> {
  answers: unknown
  uploads: { id: string }[]
  errors: { pointer: string }[]
}

const contentOf = ({ answers, uploads }: Reading) => [answers, uploads.map(({ id }) => id)]

/** The reading with the fewest errors, among those that store the same answers and files as the first. */
export async function bestReading<Result extends Reading>(
  read: (refusedGuesses: string[]) => Promise<Result>,
): Promise<Result> {
  let best = await read([])
  let latest = best
  const refusedGuesses: string[] = []
  for (let round = 0; round < MAX_GUESSES; round++) {
    const { errors, guesses } = latest
    const refused = errors.flatMap(({ pointer }) => guesses?.[pointer] ?? [])
    if (refused.length === 0) break
    refusedGuesses.push(...refused)
    latest = await read([...refusedGuesses])
    if (latest.errors.length < best.errors.length && sameJson(contentOf(latest), contentOf(best))) best = latest
  }
  return best
}
