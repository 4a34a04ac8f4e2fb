import { tzOffset } from '@date-fns/tz/tzOffset'

export type MomentType = 'date' | 'time' | 'datetime'

/** What can be compared with a bound, and written in words. */
export type PeriodType = MomentType | 'month'

/** What each of JSON Schema's formats asks for. */
export const MOMENT_FORMATS: Record<string, MomentType> = { date: 'date', time: 'time', 'date-time': 'datetime' }

export const isMoment = (kind: unknown): kind is MomentType => kind === 'date' || kind === 'time' || kind === 'datetime'

export const MINUTE = 60_000
export const DAY = 24 * 60 * MINUTE
export const DEFAULT_ZONE = 'Asia/Baghdad'

/** A date or time with nothing of the device's zone in it. */
export interface Moment {
  /** What calendars and clocks show in the form's zone, as the milliseconds at which they would show it in UTC. */
  wall: number
  /** Milliseconds since the epoch, where they are known. */
  instant?: number
}

export function isTimeZone(zone: unknown): zone is string {
  if (zone === DEFAULT_ZONE) return true
  try {
    return typeof zone === 'string' && Boolean(new Intl.DateTimeFormat('en', { timeZone: zone }))
  } catch {
    return false
  }
}

/** In whole minutes, since RFC 3339 cannot write the seconds of an old local mean time. */
function offsetAt(instant: number, zone: string): number {
  return Math.round(tzOffset(zone, new Date(instant))) * MINUTE
}

export function atInstant(instant: number, zone: string): Moment {
  return { instant, wall: instant + offsetAt(instant, zone) }
}

/** A time that the clocks show twice is the first; one that they skip moves forward. */
export function instantOf({ wall, instant }: Moment, zone: string): number {
  if (instant !== undefined) return instant
  const [earlier, later] = [offsetAt(wall - DAY, zone), offsetAt(wall + DAY, zone)]
  const fits = (offset: number) => offsetAt(wall - offset, zone) === offset
  return wall - (earlier === later || fits(earlier) || !fits(later) ? earlier : later)
}

export const timeOfDay = (wall: number) => ((wall % DAY) + DAY) % DAY

/** A number by which moments compare as the given type. */
export function rank(moment: Moment, type: MomentType, zone: string): number {
  if (type === 'datetime') return instantOf(moment, zone)
  return type === 'date' ? moment.wall - timeOfDay(moment.wall) : Math.floor(timeOfDay(moment.wall) / 1000) * 1000
}
