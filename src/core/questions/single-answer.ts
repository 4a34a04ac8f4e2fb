import type { MomentType } from '../dates/moment.ts'
import { isBoxes, readMoment } from '../dates/read-moment.ts'
import { isRecord, sameJson } from '../json.ts'
import { cleanText, latinDigits } from '../text/clean-text.ts'
import { readNumber } from '../text/read-number.ts'

import { failureOf, firstFailure, issueOf } from './issues.ts'
import type { Issue, Kind, Scope } from './question.ts'
import type { Spec } from './spec.ts'

/** What was typed, made clean as far as it can be. */
export interface Reading {
  value: unknown
  issue?: Issue
}

export const isMoment = (kind: Kind): kind is MomentType => kind === 'date' || kind === 'time' || kind === 'datetime'

export function isBlank(typed: unknown): boolean {
  if (typeof typed === 'string') return cleanText(typed) === ''
  return typed === undefined || typed === null || (isBoxes(typed) && Object.values(typed).every(isBlank))
}

/** Reads an answer that is not blank. */
export function readSingle(scope: Scope, spec: Spec, pointer: string, typed: unknown): Reading {
  const judge = (value: unknown): Reading => {
    const failure = firstFailure(scope, spec.rules, value)
    return { value, issue: failure && issueOf(failure, pointer, spec) }
  }
  const text = typeof typed === 'string' ? cleanText(typed) : undefined
  const may = (type: string) => spec.types?.includes(type) ?? true
  const asNumber = () => {
    const number = text === undefined ? undefined : readNumber(text, !may('number'))
    return number && 'value' in number ? [number.value] : []
  }

  if (isMoment(spec.kind)) {
    const reading = readMoment(typed, spec.kind, scope.zone, spec.spelling)
    if ('stored' in reading) return judge(reading.stored)
    return { value: text ?? typed, issue: { pointer, code: `invalid_${spec.kind}`, key: `moment.${reading.fault}` } }
  }
  if (spec.choices && !spec.enumFrom) {
    const choice =
      spec.choices.find(({ value }) => sameJson(value, typed)) ??
      spec.choices.find(({ value }) =>
        typeof value === 'string'
          ? [text, text && latinDigits(text)].includes(cleanText(value))
          : typeof value === 'number' && asNumber().includes(value),
      )
    if (choice) return judge(choice.value)
    const { keyword } = firstFailure(scope, spec.rules, (may('string') ? text : asNumber()[0]) ?? typed) ?? {}
    return {
      value: text ?? typed,
      issue: issueOf(failureOf(keyword === 'type' || keyword === 'const' ? keyword : 'enum'), pointer, spec),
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
    return asText.issue ? { value: text, issue: { pointer, code: 'type', key: `number.${number.fault}` } } : asText
  }
  const asTyped = judge(text)
  if (!asTyped.issue) return asTyped
  const inLatinDigits = judge(latinDigits(text))
  const takesNumbers =
    spec.types?.some((type) => type === 'number' || type === 'integer') || spec.suggestions.length > 0
  return [inLatinDigits, ...(takesNumbers ? asNumber() : []).map(judge)].find((reading) => !reading.issue) ?? asTyped
}

/** Whether a control of this kind could show what was typed. An old draft may hold anything. */
export function canShow(kind: Kind, typed: unknown): boolean {
  if (kind === 'group') return isRecord(typed)
  if (kind === 'list' || kind === 'choices' || kind === 'files') return Array.isArray(typed)
  if (kind === 'choice' || kind === 'tick') return true
  if (kind === 'date' || kind === 'datetime') return typeof typed === 'string' || isBoxes(typed)
  return typeof typed === 'string' || (kind !== 'file' && kind !== 'time' && typeof typed !== 'object')
}
