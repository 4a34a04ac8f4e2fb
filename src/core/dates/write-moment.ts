import type { Language } from '../languages.ts'
import type { Moment, MomentType } from './moment.ts'
import { MONTH_NAMES } from './month-names.ts'

/** The 24-hour clock, with seconds only when there are any. */
export function writeTime(wall: number): string {
  return new Date(wall).toISOString().slice(-13, -5).replace(/:00$/, '')
}

/** A date or time in words, as the clocks of the form's zone show it. */
export function writeMoment({ wall }: Moment, type: MomentType, language: Language): string {
  if (type === 'time') return writeTime(wall)
  const date = new Date(wall)
  const joint = language === 'ckb' ? 'ی' : ''
  const day = `${date.getUTCDate()}${joint} ${MONTH_NAMES[language][date.getUTCMonth()] ?? ''}${joint} ${date.getUTCFullYear()}`
  return type === 'date' ? day : `${day}${language === 'en' ? ',' : '،'} ${writeTime(wall)}`
}
