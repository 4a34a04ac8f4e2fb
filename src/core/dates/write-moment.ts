import { LANGUAGE_INFO, type Language } from '../languages.ts'
import type { Moment, PeriodType } from './moment.ts'

/** The 24-hour clock, with seconds only when there are any. */
export function writeTime(wall: number): string {
  return new Date(wall).toISOString().slice(-13, -5).replace(/:00$/, '')
}

/** A date or time in words, as the clocks of the form's zone show it. */
export function writeMoment({ wall }: Moment, type: PeriodType, language: Language): string {
  if (type === 'time') return writeTime(wall)
  const date = new Date(wall)
  const { dateFormat, months, comma } = LANGUAGE_INFO[language]
  const parts: Record<string, unknown> = {
    D: date.getUTCDate(),
    M: months[date.getUTCMonth()],
    Y: date.getUTCFullYear(),
  }
  const format = type === 'month' ? dateFormat.replace(/D\S* /, '') : dateFormat
  const day = format.replace(/[DMY]/g, (letter) => String(parts[letter] ?? ''))
  return type === 'datetime' ? `${day}${comma} ${writeTime(wall)}` : day
}
