import type { BoundScope } from '../dates/bounds.ts'
import type { MomentType } from '../dates/moment.ts'
import { readMoment } from '../dates/read-moment.ts'
import { spellAs, tidy } from '../dates/spellings.ts'
import { meets, restrictionsOf } from '../dates/timeliness.ts'
import { isRecord, sameJson, type JsonObject } from '../json.ts'
import { readLabels } from '../labels.ts'
import { missingKey } from './issues.ts'
import { follow, type Link, type LinkScope } from './links.ts'
import type { Issue, Question } from './question.ts'

const STORED = {
  date: /^\d{4}-\d\d-\d\d$/,
  time: /^\d\d:\d\d:\d\d$/,
  datetime: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i,
}

function applies(options: JsonObject, question: Question, scope: LinkScope): boolean {
  const holds = (condition: unknown) => {
    const selector = isRecord(condition) ? condition.field : condition
    const answers = follow(scope, String(selector), question)
      .select()
      .found.map((found) => found.value)
    if (!isRecord(condition) || !('equals' in condition)) return answers.some((answer) => (answer ?? false) !== false)
    return answers.some((answer) => [answer, ...[answer].flat()].some((entry) => sameJson(entry, condition.equals)))
  }
  const { on = 'save' } = options
  return (
    (on === 'save' || on === scope.context) &&
    (options.if === undefined || holds(options.if)) &&
    (options.unless === undefined || !holds(options.unless))
  )
}

/** On a page a box that was emptied is the same as one never touched. */
function refusesEmpty(options: JsonObject, question: Question, scope: LinkScope): boolean {
  if (options.allow_nil === undefined && options.allow_blank === undefined) return false
  const isNil = scope.filling || question.typed === undefined
  return options.allow_blank !== true && !(isNil && options.allow_nil === true)
}

/** Applies each `__timeliness` of a date or time question. */
export function linkDates(scope: LinkScope, question: Question, type: MomentType): Link {
  const { pointer, typed, value } = question
  const bounds: BoundScope = {
    ...scope,
    type,
    field: (selector) => {
      const other = follow(scope, selector, question)
        .select()
        .found.find((found) => found.value !== undefined)
      return typeof other?.value === 'string' && other.issues.length === 0 ? other.value : undefined
    },
  }
  const reading = value === undefined || value === null ? undefined : readMoment(value, type, scope.zone)
  const invalid = `invalid_${type}`
  const link: Link = { restrictions: [] }

  for (const options of question.spec.timeliness.filter((written) => applies(written, question, scope))) {
    const restrictions = restrictionsOf(options, bounds)
    link.restrictions?.push(...restrictions)
    link.mandatory ||= refusesEmpty(options, question, scope)
    const fail = (issue: Omit<Issue, 'pointer'>) =>
      (link.issue ??= { ...issue, pointer, labels: readLabels(options[`${issue.code}_message`]) })
    const { format } = options
    const [own] = question.issues

    if (!reading) {
      if (refusesEmpty(options, question, scope)) fail({ code: invalid, key: missingKey(type) })
    } else if (
      typeof format === 'string' &&
      typeof typed === 'string' &&
      !STORED[type].test(tidy(typed)) &&
      !spellAs(typed, format)
    ) {
      fail({ code: invalid, key: 'moment.format', params: { format } })
    } else if (own || 'fault' in reading) {
      if (own) fail(own)
    } else {
      for (const { code, bound } of restrictions) {
        if (bound === 'unreadable') {
          if (!scope.ignoreRestrictionErrors) fail({ code: 'restriction', key: 'restriction' })
        } else if (!meets(reading.moment, code, bound, options, bounds)) {
          fail({ code, key: code, restriction: { moment: bound, type } })
        }
      }
    }
  }
  return link
}
