import { cleanText, latinDigits } from '../text/clean-text.ts'

/** The parts of a typed date or time, not yet known to be real. */
export type DateParts = Partial<
  Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction' | 'half' | 'offset', string>
>

export const MORNING = /^(a\.?m?\.?|ص|صباحاً?|صباحًا|پ\.?ن|ب\.?ن|بەیانی|سپێدێ?)$/i
export const AFTERNOON = /^(p\.?m?\.?|م|مساءً?|د\.?ن|ئێوارە|ئێڤاری?)$/i

const MONTH = String.raw`(?<month>\d{1,2}|\p{L}[\p{L}\p{M}\u200c ]*?)`
const GAP = '(?: ?[-/.,،] ?| )'
const TIME = String.raw`(?<hour>\d{1,2})(?:[:.٫](?<minute>\d\d)(?:[:.](?<second>\d\d)(?:[.,](?<fraction>\d{1,9}))?)?)?`
const AFTER_TIME = String.raw` ?(?:(?<offset>z|utc|[+-]\d\d(?::?\d\d)?)|(?<half>\p{L}[\p{L}\p{M}.]*))?`
const DATES = [
  String.raw`(?<year>\d{4})${GAP}${MONTH}${GAP}(?<day>\d{1,2})`,
  // Sorani joins the day to the month, and the month to the year, with ی.
  String.raw`(?<day>\d{1,2})(?:st|nd|rd|th|ی|ێ)?${GAP}${MONTH}${GAP}(?<year>\d{1,4})`,
]

const whole = (source: string) => new RegExp(`^${source}$`, 'iu')
const SPELLINGS = {
  date: [...DATES, String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`].map(whole),
  time: [whole(TIME + AFTER_TIME), whole(String.raw`(?<hour>\d\d)(?<minute>\d\d)`)],
  datetime: DATES.map((date) => whole(`${date}(?:t|[,،]? (?:at )?)${TIME}${AFTER_TIME}`)),
}

export const normalizeDateText = (typed: string) => latinDigits(cleanText(typed)).replace(/\s{2,}|[^\S ]/g, ' ')

/** No date or time is longer, so longer text is not searched. */
export const MAX_LENGTH = 80

function firstMatch(patterns: RegExp[], typed: string): DateParts | undefined {
  const text = normalizeDateText(typed)
  if (text.length > MAX_LENGTH) return undefined
  return patterns.map((pattern) => pattern.exec(text)?.groups).find(Boolean)
}

/** An author's `format` is tried before the usual spellings. */
export function parseDateParts(typed: string, type: keyof typeof SPELLINGS, format?: string): DateParts | undefined {
  return (format ? parseWithFormat(typed, format) : undefined) ?? firstMatch(SPELLINGS[type], typed)
}

/** The tokens of validates_timeliness, longest first. */
const TOKENS: Record<string, string> = {
  yyyy: String.raw`(?<year>\d{4})`,
  ampm: String.raw`(?<half>\p{L}[\p{L}.]*)`,
  mmm: String.raw`(?<month>\p{L}[\p{L} ]*?)`,
  ddd: String.raw`\p{L}+`,
  yy: String.raw`(?<year>\d{4}|\d\d)`,
  mm: String.raw`(?<month>\d\d)`,
  dd: String.raw`(?<day>\d\d)`,
  hh: String.raw`(?<hour>\d\d)`,
  nn: String.raw`(?<minute>\d\d)`,
  ss: String.raw`(?<second>\d\d)`,
  zo: String.raw`(?<offset>[+-]\d\d:?\d\d)`,
  zt: '(?<offset>z)',
  tz: '(?<offset>utc|z)',
  m: String.raw`(?<month>\d\d?)`,
  d: String.raw`(?<day>\d\d?)`,
  h: String.raw`(?<hour>\d\d?)`,
  n: String.raw`(?<minute>\d\d?)`,
  s: String.raw`(?<second>\d\d?)`,
  u: String.raw`(?<fraction>\d{1,6})`,
  _: ' ?',
}

/** The pattern of a `format` option, or nothing when it repeats a token. */
export function formatPattern(format: string): RegExp | undefined {
  const tokens = new RegExp(`${Object.keys(TOKENS).join('|')}|[^]`, 'gu')
  try {
    return whole(format.replace(tokens, (token) => TOKENS[token] ?? token.replace(/[$()*+./?[\\\]^{|}]/, '\\$&')))
  } catch {
    return undefined
  }
}

export function parseWithFormat(typed: string, format: string): DateParts | undefined {
  const pattern = formatPattern(format)
  return pattern && firstMatch([pattern], typed)
}
