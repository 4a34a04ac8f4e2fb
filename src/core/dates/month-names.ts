import { LANGUAGE_INFO } from '../languages.ts'
import { foldLetters } from '../text/clean-text.ts'
import { MAX_LENGTH } from './spellings.ts'

const months = (names: string) => names.split(',')

/** Read but never written. */
const OTHER_NAMES = [
  months('يناير,فبراير,مارس,أبريل,مايو,يونيو,يوليو,أغسطس,سبتمبر,أكتوبر,نوفمبر,ديسمبر'),
  months('کانینا دووێ,شبات,مارت,,مایس,حزێران,تەمووز,,ئەیلۆل,تشرینا ئێکێ,تشرینا دووێ,کانینا ئێکێ'),
  months('Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec'),
  months(',,,,,,,,Sept'),
]

/** Spellers also differ on which letters are doubled. */
const fold = (name: string) => foldLetters(name).replace(/(.)\1/g, '$1')

let numbers: Map<string, number> | undefined

/** 1 to 12. */
export function monthNamed(name: string): number | undefined {
  numbers ??= new Map(
    [...Object.values(LANGUAGE_INFO).map((info) => info.months), ...OTHER_NAMES].flatMap((names) =>
      names.flatMap((known, index) => (known ? [[fold(known), index + 1] as const] : [])),
    ),
  )
  return name.length > MAX_LENGTH ? undefined : numbers.get(fold(name))
}
