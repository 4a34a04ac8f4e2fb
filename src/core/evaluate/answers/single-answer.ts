import { isMoment } from '../../dates/moment.ts'
import { isBoxes, readMoment } from '../../dates/read-moment.ts'
import { findSpelling } from '../../dates/find-spelling.ts'
import { isRecord, sameJson } from '../../json.ts'
import { memoised } from '../../memoised.ts'
import { branchNodes, reachableNodes } from '../../schema/node.ts'
import { cleanText, latinDigits } from '../../text/clean-text.ts'
import { readNumber } from '../../text/read-number.ts'
import { respell } from '../../text/respell.ts'
import { ajvErrorOf, firstAjvError, issueOf } from './issues.ts'
import type { Choice, Issue, QuestionKind, QuestionSpec } from '../question.ts'
import type { EvaluationContext } from '../context.ts'

/** What was typed, made clean as far as it can be. */
export interface ParsedAnswer {
  value: unknown
  issue?: Issue
}

export function isBlank(typed: unknown): boolean {
  if (typeof typed === 'string') return !/[\p{L}\p{N}]/u.test(typed) && cleanText(typed) === ''
  return typed === undefined || typed === null || (isBoxes(typed) && Object.values(typed).every(isBlank))
}

const hasPattern = memoised(({ nodes }: QuestionSpec) =>
  reachableNodes(nodes, branchNodes).some(({ assertions }) => 'pattern' in assertions),
)

/** The choices by their value, and by that value as clean text. Among equals the first is kept. */
const indexOf = memoised((choices: Choice[]) => {
  const lastFirst = choices.slice().reverse()
  const clean = (value: unknown) => (typeof value === 'string' ? cleanText(value) : value)
  return {
    exact: new Map(lastFirst.map((choice) => [choice.value, choice])),
    clean: new Map(lastFirst.map((choice) => [clean(choice.value), choice])),
  }
})

/** `readings` are what typed text may stand for, the likeliest first. */
function findChoice(choices: Choice[], typed: unknown, readings: () => unknown[]): Choice | undefined {
  if (typeof typed === 'object') return choices.find(({ value }) => sameJson(value, typed))
  const { exact, clean } = indexOf(choices)
  return exact.get(typed) ?? clean.get(readings().find((reading) => clean.has(reading)))
}

/** Reads an answer that is not blank. Reading the value that it gives yields that value again. */
export function parseAnswer(
  context: EvaluationContext,
  spec: QuestionSpec,
  pointer: string,
  typed: unknown,
): ParsedAnswer {
  let value = typed
  for (const meaning of context.meanings) {
    const parsed = meaning.parse?.(value, spec, context.zone)
    if (!parsed) continue
    if ('issue' in parsed)
      return { value: typeof typed === 'string' ? cleanText(typed) : typed, issue: { ...parsed.issue, pointer } }
    value = parsed.value
  }
  return parseByKind(context, spec, pointer, value)
}

function parseByKind(context: EvaluationContext, spec: QuestionSpec, pointer: string, typed: unknown): ParsedAnswer {
  const judge = (value: unknown): ParsedAnswer => {
    const ajvError = firstAjvError(context, spec.nodes, value)
    return { value, issue: ajvError && issueOf(ajvError, pointer, spec) }
  }
  const text = typeof typed === 'string' ? cleanText(typed) : undefined
  const failedKeyword = (value: unknown) => firstAjvError(context, spec.nodes, value)?.keyword
  const passes = (value: unknown) => !failedKeyword(value)
  const may = (type: string) => spec.types?.includes(type) ?? true
  const asNumber = () => {
    const number = text === undefined ? undefined : readNumber(text, !may('number'))
    return number && 'value' in number ? [number.value] : []
  }

  if (isMoment(spec.kind)) {
    const reading = readMoment(typed, spec.kind, context.zone)
    if ('stored' in reading) {
      const usual = judge(reading.stored)
      if (!usual.issue || !hasPattern(spec)) return usual
      const other = findSpelling(reading.moment, spec.kind, context.zone, failedKeyword)
      return other === undefined ? usual : { value: other }
    }
    return { value: text ?? typed, issue: { pointer, code: `invalid_${spec.kind}`, key: `moment.${reading.error}` } }
  }
  if (spec.choices && !spec.hasLinkedChoices) {
    const choice = findChoice(spec.choices, typed, () => (text ? [text, latinDigits(text), ...asNumber()] : []))
    if (choice) return judge(choice.value)
    const keyword = failedKeyword((may('string') ? text : asNumber()[0]) ?? typed)
    return {
      value: text ?? typed,
      issue: issueOf(ajvErrorOf(keyword === 'type' || keyword === 'const' ? keyword : 'enum'), pointer, spec),
    }
  }
  if (text === undefined) {
    if (typeof typed !== 'number' || Math.abs(typed) <= Number.MAX_SAFE_INTEGER) return judge(typed)
    return { value: typed, issue: { pointer, code: 'type', key: 'number.tooLarge' } }
  }
  if (spec.kind === 'number' || !may('string')) {
    const number = readNumber(text, !may('number'))
    if ('value' in number) return judge(number.value)
    const asText = judge(text)
    return asText.issue ? { value: text, issue: { pointer, code: 'type', key: `number.${number.error}` } } : asText
  }
  const asTyped = judge(text)
  if (!asTyped.issue) return asTyped
  const respelt = respell(text, passes, spec.format !== 'password' && hasPattern(spec))
  const takesNumbers =
    spec.types?.some((type) => type === 'number' || type === 'integer') || spec.suggestions.length > 0
  const value = respelt ?? (takesNumbers ? asNumber().find(passes) : undefined)
  return value === undefined ? asTyped : { value }
}

/** Whether a control of this kind could show what was typed. An old draft may hold anything. */
export function canShow(kind: QuestionKind, typed: unknown): boolean {
  if (kind === 'group') return isRecord(typed)
  if (kind === 'list' || kind === 'choices' || kind === 'files') return Array.isArray(typed)
  if (kind === 'choice' || kind === 'tick') return true
  if (kind === 'date' || kind === 'datetime' || kind === 'month') return typeof typed === 'string' || isBoxes(typed)
  return typeof typed === 'string' || (kind !== 'file' && kind !== 'time' && typeof typed !== 'object')
}
