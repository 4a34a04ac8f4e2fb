import type { MomentType } from '../dates/moment.ts'
import type { RemoteCheck, UploadLimits } from '../form.ts'
import { isRecord, member, stringsOf, type JsonObject } from '../json.ts'
import type { Labels } from '../labels.ts'
import { allowsNull, closureOf, liveBranches, mentionsNull } from '../schema/closure.ts'
import { rowRules } from '../schema/parts.ts'
import type { Rule } from '../schema/rule.ts'
import { choicesOf, lastText } from './choices.ts'
import type { Choice, Kind } from './question.ts'

/** All that the rules in force say about one answer, whatever was typed. */
export interface Spec {
  rules: Rule[]
  kind: Kind
  /** Undefined where any type will do. */
  types: string[] | undefined
  format: string | undefined
  labels: Labels | undefined
  title: Labels | undefined
  hints: Labels | undefined
  description: Labels | undefined
  choices: Choice[] | undefined
  /** Values that an otherwise open answer may also take. */
  suggestions: unknown[]
  default: unknown
  readOnly: boolean
  /** Whether null passes, and whether the author also said so. */
  allowsNull: boolean
  nullable: boolean
  enumFrom: string[] | undefined
  upload: UploadLimits | undefined
  check: RemoteCheck | undefined
  timeliness: JsonObject[]
  /** The `format` option of its `__timeliness`. */
  spelling: string | undefined
  /** For a list that is asked as one question: its entries. */
  item?: Spec
}

const MOMENT_FORMATS: Record<string, MomentType> = { date: 'date', time: 'time', 'date-time': 'datetime' }

/** The tightest of a numeric keyword among the rules. */
export function tightest(spec: Spec, keyword: `${'min' | 'max'}${string}`): number | undefined {
  const limits = spec.rules.map((rule) => rule.assertions[keyword]).filter((limit) => typeof limit === 'number')
  return limits.length === 0 ? undefined : keyword.startsWith('min') ? Math.max(...limits) : Math.min(...limits)
}

export function uploadOf(rules: Rule[]): UploadLimits | undefined {
  const marked = rules.findLast((rule) => rule.directives.__isUpload === true || rule.assertions.format === 'data-url')
  const narrowed = rules.findLast((rule) => isRecord(rule.directives.__upload))
  if (!marked) return undefined
  const [accept, maxBytes] = ['accept', 'maxBytes'].map((option) => member(narrowed?.directives.__upload, option))
  return {
    rule: (narrowed ?? marked).pointer,
    ...(accept !== undefined && { accept: stringsOf([accept].flat()) }),
    ...(typeof maxBytes === 'number' && { maxBytes }),
  }
}

export function checkOf(rules: Rule[]): RemoteCheck | undefined {
  const rule = rules.findLast(({ directives }) => directives.__validationApi)
  const url = rule?.directives.__validationApi
  return rule && { rule: rule.pointer, url: typeof url === 'string' ? url : '' }
}

function typesOf(rules: Rule[]): string[] | undefined {
  const lists = rules.flatMap((rule) => [
    rule.types,
    ...rule.forks.map((fork) => {
      const offered = fork.branches.map((branch) => typesOf(closureOf([branch])))
      return offered.every((types) => types !== undefined) ? offered.flat() : undefined
    }),
  ])
  const stated = lists.filter((types) => types !== undefined)
  const allowedBy = (types: string[], type: string) =>
    types.includes(type) || (type === 'integer' && types.includes('number'))
  return stated.length === 0
    ? undefined
    : [...new Set(stated.flat())].filter((type) => stated.every((types) => allowedBy(types, type)))
}

const describesGroup = (rule: Rule) =>
  rule.properties.size + rule.required.length + rule.patterns.length + rule.dependents.length > 0 ||
  Boolean(rule.additionalProperties) ||
  isRecord(rule.source.properties)
const describesList = (rule: Rule) => Boolean(rule.items) || rule.prefixItems.length > 0

function kindOf({ rules, types, choices, format, timeliness, upload, enumFrom }: Omit<Spec, 'kind'>): Kind {
  const live = types?.filter((type) => type !== 'null')
  const may = (type: string) => live?.includes(type) ?? true
  const only = (type: string) => live?.join() === type
  if (live?.length === 0 && types?.length) return 'note'
  if (choices && !enumFrom) return choices.length === 1 && choices[0]?.value === true ? 'tick' : 'choice'
  if (only('object') || (may('object') && rules.some(describesGroup))) return 'group'
  if (only('array') || (may('array') && rules.some(describesList))) return 'list'
  if (enumFrom) return 'choice'
  if (!may('string')) return may('number') || may('integer') ? 'number' : may('object') ? 'group' : 'text'
  if (upload) return 'file'
  const named = timeliness.map((options) => options.type).find((type) => /^(date|time|datetime)$/.test(String(type)))
  const moment = member(MOMENT_FORMATS, format ?? '') ?? named
  if (moment) return moment as MomentType
  return !live && rules.some((rule) => Object.keys(rule.assertions).some((key) => /imum$|^multipleOf$/.test(key)))
    ? 'number'
    : 'text'
}

/** `base` is what the question is; `branches` are the conditions in force, which narrow it but do not rename it. */
export function describe(base: Rule[], branches: Rule[] = [], isItem = false): Spec {
  const own = closureOf(base)
  const rules = closureOf([...base, ...branches])
  const last = (pick: (rule: Rule) => unknown) => rules.map(pick).findLast((value) => value !== undefined)
  const enumFrom = last((rule) => rule.directives.__enumFrom)
  const takesNull = [...base, ...branches].every(allowsNull)
  const facts = {
    rules,
    types: typesOf(rules),
    format: last((rule) => rule.assertions.format) as string | undefined,
    labels: lastText(own, (rule) => rule.directives.__labels),
    title: lastText(own, (rule) => rule.source.title),
    hints: lastText(own, (rule) => rule.directives.__hints),
    description: lastText(own, (rule) => rule.source.description),
    choices: choicesOf([...base, ...branches]),
    suggestions: rules
      .flatMap((rule) => rule.forks.flatMap(liveBranches))
      .flatMap((branch) => choicesOf([branch])?.map((choice) => choice.value) ?? []),
    default: last((rule) => rule.source.default),
    readOnly: last((rule) => rule.source.readOnly) === true,
    allowsNull: takesNull,
    nullable: takesNull && base.some(mentionsNull),
    enumFrom: enumFrom === undefined ? undefined : stringsOf([enumFrom].flat()),
    upload: uploadOf(rules),
    check: checkOf(rules),
    timeliness: rules.map((rule) => rule.directives.__timeliness).filter(isRecord),
    spelling: stringsOf(rules.map((rule) => member(rule.directives.__timeliness, 'format'))).at(-1),
  }
  const spec = { ...facts, kind: kindOf(facts) }
  return spec.kind === 'list' && !isItem ? asOneQuestion(spec) : spec
}

/** A list of files or of choices is one question rather than rows. Its directive may sit on the list or on its items. */
function asOneQuestion(list: Spec): Spec {
  if (list.rules.some((rule) => rule.prefixItems.length > 0)) return list
  const itemRules = list.rules.flatMap((rule) => rowRules(rule, 0))
  const item = describe(itemRules, [], true)
  if (item.kind === 'group' || item.kind === 'list') return list
  const upload = uploadOf([...list.rules, ...item.rules])
  if (upload) return { ...list, kind: 'files', upload, item: { ...item, kind: 'file' } }
  const enumFrom = item.enumFrom ?? list.enumFrom
  const choices = item.choices?.map((choice) => ({
    ...choice,
    labels: choice.labels ?? lastText(list.rules, (rule) => member(rule.directives.__enumLabels, String(choice.value))),
  }))
  const needsRepeats =
    choices?.some(({ value }) => typeof value === 'boolean') ||
    (tightest(list, 'minItems') ?? 0) > (choices?.length ?? 0)
  if (!enumFrom && (!choices || needsRepeats)) return list
  return { ...list, kind: 'choices', enumFrom, choices, item: { ...item, kind: 'choice', enumFrom } }
}
