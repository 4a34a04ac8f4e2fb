/** A spreadsheet reads these as values and shows them as they were: a small whole number, an ISO date, a time. */
const READ_FAITHFULLY = /^(0|[1-9]\d{0,10}|(19|[2-9]\d)\d\d-\d\d-\d\d|([01]\d|2[0-3]):[0-5]\d:[0-5]\d)$/

/** No spreadsheet reads an offset, so a stored date and time stays text. */
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/

/** Such as a reference: too many digits for a day or a month, in any order. */
const DIGIT_GROUPS = /^\d{3}-\d{3}-\d{3}$/

const LOCALES = ['en', 'de', 'fr', 'tr', 'ar', 'ar-IQ', 'ckb']
const LETTERS = /[\p{L}\p{M}]+/gu
const wordsIn = (text: string) => text.toLowerCase().match(LETTERS) ?? []

function calendarWords(locale: string): string[] {
  return (['long', 'short'] as const).flatMap((length) => {
    const format = new Intl.DateTimeFormat(locale, { month: length, weekday: length, timeZone: 'UTC' })
    // Steps of 31 days meet every month and every weekday.
    return Array.from({ length: 12 }, (_item, step) => wordsIn(format.format(Date.UTC(2001, 0, 1 + 31 * step)))).flat()
  })
}

/** The letters that a number, a sum of money, a date or a time can have in it. */
const VALUE_WORDS = new Set([...LOCALES.flatMap(calendarWords), ...'am pm sept mrz usd eur gbp iqd tl'.split(' ')])

/** Letters that count only in their place, so that a passport's A1234567 is left alone: 1e3, 02T03, 3 p, the dinar's sign. */
const VALUE_LETTERS = /(?<=[\p{Nd}.,])[et](?=[+-]?\p{Nd})|(?<=\p{Nd} ?)[apصم]$|د\.ع/giu

const TRUTH_OR_ERROR = /^\s*(true|false|wahr|falsch|vrai|faux|doğru|yanliş|yanlış|#[\p{L}\d/]+[!?]?)\s*$/iu

/**
 * Whether a spreadsheet could take this text for a value, and so show or save something else: `12/5` as a date, `1.10`
 * as 1.1, `007` as 7. Which it does depends on its locale, so this errs on the side of yes.
 */
export function isAlteredBySpreadsheets(text: string): boolean {
  if (TRUTH_OR_ERROR.test(text)) return true
  if (!/\p{Nd}/u.test(text) || /^[[{]/.test(text)) return false
  if (READ_FAITHFULLY.test(text) || INSTANT.test(text) || DIGIT_GROUPS.test(text)) return false
  for (const [word] of text.replace(VALUE_LETTERS, ' ').matchAll(LETTERS))
    if (!VALUE_WORDS.has(word.toLowerCase())) return false
  return true
}
