import { tightest } from '../../evaluate/spec/spec.ts'
import { limitsIn } from '../clues.ts'
import type { Prompt } from './prompt.ts'

const MAGNITUDES = [1, 0, 10, 100, 1000, 100_000, 10_000_000, 1_000_000_000, -1]
/** How many of the related numbers are added to and taken from each other. */
const COMBINED = 8

/** Without the dust that binary fractions leave. */
const tidy = (number: number) => Number(number.toPrecision(14))

/** What would make a total come out, if this answer is a part of it. */
function balancing(related: number[], { current, random }: Prompt): number[] {
  const terms = random.shuffled(related).slice(0, COMBINED)
  const start = typeof current === 'number' ? current : 0
  return terms.flatMap((a) => terms.flatMap((b) => (a === b ? [] : [start + a - b, a + b])))
}

export function* numbers(prompt: Prompt): Generator<number> {
  const { spec, tests, serial } = prompt
  const steps = limitsIn([...spec.nodes, ...tests], ['multipleOf'])
  const ownSteps = limitsIn(spec.nodes, ['multipleOf'])
  const step = ownSteps.length > 1 ? ownSteps.reduce((a, b) => a * b) : (ownSteps[0] ?? 1)
  const lows = limitsIn(spec.nodes, ['minimum', 'exclusiveMinimum'])
  const highs = limitsIn(spec.nodes, ['maximum', 'exclusiveMaximum'])
  const [low, high] = [Math.max(...lows), Math.min(...highs)]
  const around = (number: number) => [0, 1, -1].map((offset) => tidy((Math.round(number / step) + offset) * step))
  const related = (prompt.related ?? []).filter((value) => typeof value === 'number')

  // Small, since it may well be a count, and is multiplied into totals that have limits of their own.
  const usual = Math.max(tightest(spec, 'minimum') ?? 1, low, 1) + (serial % 5) * Math.max(step, 1)
  yield* around(Math.min(usual, high)).slice(0, 1)
  for (const limit of limitsIn([...spec.nodes, ...tests])) yield* [limit, ...around(limit)]
  if (Number.isFinite(low + high)) yield tidy((low + high) / 2)
  for (const multiple of steps) {
    const first = Math.ceil(Math.max(low, Math.min(high - 10 * multiple, multiple)) / multiple)
    for (let count = first; count <= first + 10; count++) yield tidy(count * multiple)
  }
  for (const number of related) yield* [number, ...around(number)]
  yield* MAGNITUDES
  yield 0.5
  if (Number.isFinite(low)) for (let offset = 2; offset < 10; offset++) yield* around(low + offset * step).slice(0, 1)
  yield* balancing(related, prompt).map(tidy)
}
