import { atInstant, DAY, MINUTE, timeOfDay, type PeriodType } from '../../dates/moment.ts'
import { readAnyMoment, readMoment } from '../../dates/read-moment.ts'
import type { Prompt } from './prompt.ts'

const HOUR = 60 * MINUTE
const YEAR = 365.25 * DAY
const STEPS: Record<PeriodType, number> = { date: DAY, datetime: DAY, month: 30.5 * DAY, time: 30 * MINUTE }
/** How far from its first guess a day is sought that is not closed. */
const SEARCHED_STEPS = 60

/** A date-time has the form's own offset, as a page would send it. */
function written(wall: number, type: PeriodType, zone: string): string {
  const text = new Date(wall).toISOString()
  if (type !== 'datetime') return { date: text.slice(0, 10), month: text.slice(0, 7), time: text.slice(11, 19) }[type]
  const reading = readMoment(text.slice(0, 19), type, zone)
  return 'stored' in reading ? reading.stored : text
}

/** Well inside the bounds, so that it is still right a little later, and leaves room for a date that must follow it. */
function firstGuess(low: number, high: number, usual: number, step: number): number {
  const margin = Math.min(7 * step, (high - low) / 2)
  const wall = Math.min(Math.max(usual, low + margin), high - margin)
  const whole = Math.round(wall / (30 * MINUTE)) * 30 * MINUTE
  return whole > low && whole < high ? whole : wall
}

export function* moments({ link, now, zone, related = [], tests }: Prompt, type: PeriodType): Generator<string> {
  const isTime = type === 'time'
  const step = STEPS[type]
  const clock = atInstant(now.getTime(), zone).wall
  const usual = (isTime ? 0 : clock - timeOfDay(clock)) + 10 * HOUR
  const placed = (wall: number) => (isTime ? timeOfDay(wall) : wall)
  const bounds = (codes: string[]) =>
    (link?.restrictions ?? []).flatMap(({ code, bound }) =>
      bound !== 'unreadable' && codes.includes(code) ? placed(bound.wall) : [],
    )
  const [lows, highs] = [bounds(['after', 'on_or_after', 'is_at']), bounds(['before', 'on_or_before', 'is_at'])]
  const [low, high] = [Math.max(...lows), Math.min(...highs)]
  const first = firstGuess(low, high, usual, isTime ? step / 4 : step)

  const mentioned = [...related, ...tests.flatMap((node) => node.values ?? [])]
  const others = mentioned.flatMap((value) => {
    const text = typeof value === 'string' && /^\d+[-:]\d/.test(value) ? value : ''
    const moment = readAnyMoment(/^\d{4}-\d\d$/.test(text) ? `${text}-15` : text, isTime ? 'time' : 'datetime', zone)
    return moment ? placed(moment.wall) : []
  })
  // A number in an expression may be an age, or a count of days from today or from another answer.
  const spans = isTime
    ? []
    : related.filter((value) => typeof value === 'number').filter((number) => Math.abs(number) < 1000)
  const walls = [
    first,
    ...[...lows, ...highs, ...others].flatMap((wall) => [wall + step, wall, wall - step]),
    ...spans.flatMap((span) => [usual - (span + 0.5) * YEAR, usual - (span - 0.5) * YEAR]),
    ...spans.flatMap((span) =>
      [usual, ...others.slice(0, 3)].flatMap((from) =>
        [span + 1, span, -span, -span - 1].map((days) => from + days * DAY),
      ),
    ),
    ...(isTime ? [] : [usual - 30 * YEAR, usual + YEAR]),
    ...Array.from({ length: SEARCHED_STEPS }, (_, index) => [
      first + (index + 1) * step,
      first - (index + 1) * step,
    ]).flat(),
    ...[...lows, ...highs].flatMap((wall) => [wall + MINUTE, wall - MINUTE]),
  ]
  // A bound may be a date, and stand for any time in it.
  const slack = isTime ? 0 : step
  for (const wall of walls) if (wall >= low - slack && wall <= high + slack) yield written(wall, type, zone)
  // So that the evaluator can say why there is none.
  yield written(usual, type, zone)
}
