import { DAY, instantOf, type Moment } from '../../dates/moment.ts'
import { readMoment } from '../../dates/read-moment.ts'
import { isRecord } from '../../json.ts'

/** One end of the period in which a form may be sent. */
export interface OpenBound {
  moment: Moment
  type: 'date' | 'datetime'
}

/** Where a form stands at some time, with the bound that a citizen then needs to know. */
export type Opening = { state: 'upcoming' | 'closed'; bound: OpenBound } | { state: 'open'; bound?: OpenBound }

/** Year first only: a deadline must not depend on whether 03/04 is in March or April. */
export function readOpenBound(text: unknown, zone: string): OpenBound | undefined {
  if (typeof text !== 'string' || !/^\s*\d{4}-/.test(text)) return undefined
  const type = text.includes(':') ? 'datetime' : 'date'
  const reading = readMoment(text.trim(), type, zone)
  return 'moment' in reading ? { moment: reading.moment, type } : undefined
}

/** The last instant that a bound includes, which for a date is the end of its day. */
export function lastInstantOf({ moment, type }: OpenBound, zone: string): number {
  return type === 'date' ? instantOf({ wall: moment.wall + DAY }, zone) - 1 : instantOf(moment, zone)
}

/** `period` is the value of `__open`, if the form has one. */
export function openingAt(period: unknown, zone: string, now: Date): Opening {
  if (!isRecord(period)) return { state: 'open' }
  const from = readOpenBound(period.from, zone)
  const until = readOpenBound(period.until, zone)
  if (until && now.getTime() > lastInstantOf(until, zone)) return { state: 'closed', bound: until }
  if (from && now.getTime() < instantOf(from.moment, zone)) return { state: 'upcoming', bound: from }
  return { state: 'open', bound: until }
}
