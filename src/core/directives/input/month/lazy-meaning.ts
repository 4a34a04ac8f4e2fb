import { monthNamed } from '../../../dates/month-names.ts'
import { isBoxes, type Boxes } from '../../../dates/read-moment.ts'
import { MAX_LENGTH, normalizeDateText } from '../../../dates/spellings.ts'
import type { AnswerHooks, AnswerIssue } from '../../meaning.ts'

const MONTH = String.raw`(?<month>\d{1,2}|\p{L}[\p{L}\p{M}\u200c ]*?)`
const GAP = '(?: ?[-/.,،] ?| )'
const SPELLINGS = [String.raw`(?<year>\d{4})${GAP}${MONTH}`, String.raw`${MONTH}${GAP}(?<year>\d{1,4})`].map(
  (source) => new RegExp(`^${source}$`, 'u'),
)

function partsOfText(typed: string): Boxes | undefined {
  const text = normalizeDateText(typed)
  return text.length > MAX_LENGTH ? undefined : SPELLINGS.map((pattern) => pattern.exec(text)?.groups).find(Boolean)
}

/** A whole month in one box, with the other empty, is read as that month. */
function partsOfBoxes(boxes: Boxes): Boxes | undefined {
  const [month = '', year = '', ...others] = [boxes.month, boxes.year, boxes.day, boxes.time].map((text) =>
    normalizeDateText(text ?? ''),
  )
  if (others.some(Boolean)) return undefined
  if (month && year) return { month, year }
  return partsOfText(month || year) ?? (/^(\d{1,4}|\D+)$/.test(month || year) ? { month, year } : undefined)
}

const refusal = (key: AnswerIssue['key']) => ({ issue: { code: 'invalid_date', key } })

/** Text or boxes as `2027-03`. A whole date is refused, since its day would be lost. */
export function readMonth(typed: unknown): { value: string } | { issue: AnswerIssue } {
  const parts = typeof typed === 'string' ? partsOfText(typed) : isBoxes(typed) ? partsOfBoxes(typed) : undefined
  if (!parts) return refusal('inputs:month.unreal')
  const { month, year } = parts
  if (!month) return refusal('moment.missing_month')
  if (!year) return refusal('moment.missing_year')
  // Sorani joins the month to the year with ی.
  const number = /^\d\d?$/.test(month) ? Number(month) : (monthNamed(month) ?? monthNamed(month.replace(/ی$/, '')))
  if (!number || number > 12 || !/^\d{1,4}$/.test(year)) return refusal('inputs:month.unreal')
  if (Number(year) < 1000) return refusal('moment.shortYear')
  return { value: `${year}-${String(number).padStart(2, '0')}` }
}

export const meaning: AnswerHooks = {
  parse: (typed, { kind }) => (kind === 'month' ? readMonth(typed) : undefined),
}
