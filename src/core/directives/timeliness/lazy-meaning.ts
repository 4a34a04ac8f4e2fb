import { readBound, type BoundScope } from './bounds.ts'
import { type Moment, type PeriodType, isMoment } from '../../dates/moment.ts'
import { readMoment } from '../../dates/read-moment.ts'
import { parseWithFormat, normalizeDateText } from '../../dates/spellings.ts'
import {
  closedDayIssue,
  combineOpenDays,
  dayRange,
  hasDayOptions,
  openDaysHint,
  openDaysOf,
  type OpenDays,
} from './open-days.ts'
import { meets, restrictionsOf, writtenBounds, type Restriction } from './restrictions.ts'
import { isRecord, sameJson, type JsonObject, textOf } from '../../json.ts'
import { readLabels } from '../../labels.ts'
import { memoised } from '../../memoised.ts'
import { missingKey } from '../../evaluate/answers/issues.ts'
import type { Link, LinkScope } from '../../evaluate/links/links.ts'
import type { Issue, Question } from '../../evaluate/question.ts'
import type { AnswerHooks } from '../meaning.ts'

declare module '../../evaluate/links/links.ts' {
  interface Link {
    restrictions?: Restriction[]
    openDays?: OpenDays
  }
}

const STORED = {
  date: /^\d{4}-\d\d-\d\d$/,
  time: /^\d\d:\d\d:\d\d$/,
  datetime: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i,
}

function applies(options: JsonObject, question: Question, scope: LinkScope): boolean {
  const holds = (condition: unknown) => {
    const selector = isRecord(condition) ? condition.field : condition
    const answers = scope
      .resolveSelector(textOf(selector), question)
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

function refusesEmpty(options: JsonObject, question: Question): boolean {
  if (options.allow_nil === undefined && options.allow_blank === undefined) return false
  const isNil = question.judged === undefined || question.judged === null
  return options.allow_blank !== true && !(isNil && options.allow_nil === true)
}

function momentOf(value: unknown, scope: BoundScope): Moment | undefined {
  if (scope.type === 'month') return typeof value === 'string' ? readBound(value, scope) : undefined
  const reading = readMoment(value, scope.type, scope.zone)
  return 'moment' in reading ? reading.moment : undefined
}

const sharedRestrictions = memoised<LinkScope, Map<JsonObject, Partial<Record<PeriodType, Restriction[]>>>>(
  () => new Map(),
)

/** Bounds that rest on no other answer are the same in every row, and take longer to work out than to apply. */
function restrictionsIn(scope: LinkScope, options: JsonObject, bounds: BoundScope): Restriction[] {
  const shared = sharedRestrictions(scope)
  const known = shared.get(options)?.[bounds.type]
  if (known) return known
  const restrictions = restrictionsOf(options, bounds)
  if (!writtenBounds(options).some(({ bound }) => isRecord(bound)))
    shared.set(options, { ...shared.get(options), [bounds.type]: restrictions })
  return restrictions
}

/** Applies each `__timeliness` of a date, time or month question. */
function linkDates(scope: LinkScope, question: Question, type: PeriodType): Link {
  const { pointer, typed, value } = question
  const bounds: BoundScope = {
    ...scope,
    type,
    field: (selector) => {
      const other = scope
        .resolveSelector(selector, question)
        .select()
        .found.find((found) => found.value !== undefined)
      return typeof other?.value === 'string' && other.issues.length === 0 ? other.value : undefined
    },
  }
  const isEmpty = value === undefined || value === null
  const moment = isEmpty ? undefined : momentOf(value, bounds)
  const invalid = `invalid_${type === 'month' ? 'date' : type}`
  const hasDays = type === 'date' || type === 'datetime'
  const allOpenDays: OpenDays[] = []
  const link: Link = { restrictions: [] }

  for (const options of (question.spec.timeliness ?? []).filter((written) => applies(written, question, scope))) {
    const restrictions = restrictionsIn(scope, options, bounds)
    link.restrictions?.push(...restrictions)
    link.mandatory ||= refusesEmpty(options, question)
    const fail = (issue: Omit<Issue, 'pointer'>) =>
      (link.issue ??= { ...issue, pointer, labels: readLabels(options[`${issue.code}_message`]) })
    const { format } = options
    const [own] = question.issues
    const openDays = hasDays && hasDayOptions(options) ? openDaysOf(options) : undefined
    if (typeof openDays === 'object') allOpenDays.push(openDays)
    const failUnreadable = () => scope.ignoreRestrictionErrors || fail({ code: 'restriction', key: 'restriction' })

    if (isEmpty) {
      if (refusesEmpty(options, question)) fail({ code: invalid, key: missingKey(type) })
    } else if (
      type !== 'month' &&
      typeof format === 'string' &&
      typeof typed === 'string' &&
      typed !== value &&
      !STORED[type].test(normalizeDateText(typed)) &&
      !parseWithFormat(typed, format)
    ) {
      fail({ code: invalid, key: 'moment.format', params: { format } })
    } else if (own || !moment) {
      if (own) fail(own)
    } else {
      for (const { code, bound } of restrictions) {
        if (bound === 'unreadable') {
          failUnreadable()
        } else if (!meets(moment, code, bound, options, bounds)) {
          const isInclusive = code === 'on_or_before' || code === 'on_or_after'
          const key = type === 'month' && isInclusive ? (`inputs:month.${code}` as const) : code
          fail({ code, key, restriction: { moment: bound, type } })
        }
      }
      if (openDays === 'unreadable') failUnreadable()
      const closed = typeof openDays === 'object' && closedDayIssue(moment, openDays)
      if (closed) fail(closed)
    }
  }
  if (allOpenDays.length > 0)
    link.openDays = combineOpenDays(allOpenDays, dayRange(link.restrictions ?? [], type === 'date'))
  return link
}

export const meaning: AnswerHooks = {
  link: {
    appliesTo: ({ timeliness }) => timeliness !== undefined,
    resolve: (scope, question) =>
      isMoment(question.kind) || question.kind === 'month' ? linkDates(scope, question, question.kind) : {},
  },
  hint: ({ openDays }, messageContext) => openDays && openDaysHint(openDays, messageContext),
}
