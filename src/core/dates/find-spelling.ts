import { MINUTE, type Moment, type MomentType } from './moment.ts'
import { readMoment } from './read-moment.ts'

const iso = (wall: number) => new Date(wall).toISOString()

function timeSpellings(wall: number): string[] {
  return [19, 23, 16].map((end) => iso(wall).slice(11, end))
}

function twelveHourSpellings(wall: number): string[] {
  const hours = new Date(wall).getUTCHours()
  const time = `${hours % 12 || 12}${iso(wall).slice(13, 16)}`
  const half = hours < 12 ? 'AM' : 'PM'
  return [time.padStart(5, '0'), time].flatMap((clock) =>
    [` ${half}`, half].flatMap((suffix) => [clock + suffix, clock + suffix.toLowerCase()]),
  )
}

function dateTimeSpellings({ wall, instant = wall }: Moment): string[] {
  const offset = Math.round((wall - instant) / MINUTE) * MINUTE
  const clocks = [
    [wall, (offset < 0 ? '-' : '+') + iso(Math.abs(offset)).slice(11, 16)],
    [instant, 'Z'],
    [wall, ''],
  ] as const
  return ['T', ' '].flatMap((gap) =>
    clocks.flatMap(([clock, zone]) => timeSpellings(clock).map((time) => iso(clock).slice(0, 10) + gap + time + zone)),
  )
}

/** A spelling that a form's `pattern` takes, and that is read back as the very same moment. */
export function findSpelling(
  moment: Moment,
  type: MomentType,
  zone: string,
  failedKeyword: (text: string) => string | undefined,
): string | undefined {
  const isFaithful = (text: string) => {
    const reading = readMoment(text, type, zone)
    if (!('moment' in reading)) return false
    return type === 'time'
      ? iso(reading.moment.wall).slice(11) === iso(moment.wall).slice(11)
      : reading.moment.wall === moment.wall && reading.moment.instant === moment.instant
  }
  // A pattern that leaves the end open restricts the value, not the spelling: `^09` is not met by 09:30 PM.
  const fits = (text: string) => !failedKeyword(text) && failedKeyword(`${text}#`) === 'pattern' && isFaithful(text)
  if (type === 'datetime') return dateTimeSpellings(moment).find(fits)
  if (type === 'time') {
    const time = iso(moment.wall).slice(11, 16)
    const short = [time.replace(/^0/, ''), time.replace(':', ''), time.replace(':', '.')]
    return [...timeSpellings(moment.wall), ...short, ...twelveHourSpellings(moment.wall)].find(fits)
  }
  const [year = '', month = '', day = ''] = iso(moment.wall).slice(0, 10).split('-')
  // A pattern that wants the month first takes 03/04 too, and the office would read another day. It refuses 28/04.
  const dayFirst = ['/', '-', '.'].filter((gap) => !failedKeyword(['28', month, year].join(gap)))
  return [
    ...['/', '.', ''].map((gap) => [year, month, day].join(gap)),
    ...dayFirst.map((gap) => [day, month, year].join(gap)),
  ].find(fits)
}
