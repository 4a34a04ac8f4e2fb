import type { Language } from '../languages.ts'
import { foldLetters } from '../text/clean-text.ts'

const months = (names: string) => names.split(',')

/** Browsers' `Intl` knows neither Kurdish, so the names are ours. Arabic uses Iraq's. */
export const MONTH_NAMES: Record<Language, string[]> = {
  ckb: months(
    'کانوونی دووەم,شوبات,ئازار,نیسان,ئایار,حوزەیران,تەممووز,ئاب,ئەیلوول,تشرینی یەکەم,تشرینی دووەم,کانوونی یەکەم',
  ),
  nkb: months('کانوونا دووێ,شوات,ئادار,نیسان,گولان,خزیران,تیرمەهـ,تەباخ,ئیلۆن,چریا ئێکێ,چریا دووێ,کانوونا ئێکێ'),
  ar: months('كانون الثاني,شباط,آذار,نيسان,أيار,حزيران,تموز,آب,أيلول,تشرين الأول,تشرين الثاني,كانون الأول'),
  en: months('January,February,March,April,May,June,July,August,September,October,November,December'),
}

/** Read but never written. */
const OTHER_NAMES = [
  months('يناير,فبراير,مارس,أبريل,مايو,يونيو,يوليو,أغسطس,سبتمبر,أكتوبر,نوفمبر,ديسمبر'),
  months('کانینا دووێ,شبات,مارت,,مایس,حزێران,تەمووز,,ئەیلۆل,تشرینا ئێکێ,تشرینا دووێ,کانینا ئێکێ'),
  months('Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec'),
  months(',,,,,,,,Sept'),
]

/** Spellers also differ on which letters are doubled. */
const fold = (name: string) => foldLetters(name).replace(/(.)\1/g, '$1')

/** 1 to 12. */
export function monthNamed(name: string): number | undefined {
  const folded = fold(name)
  for (const names of folded ? [...Object.values(MONTH_NAMES), ...OTHER_NAMES] : []) {
    const index = names.findIndex((known) => fold(known) === folded)
    if (index >= 0) return index + 1
  }
  return undefined
}
