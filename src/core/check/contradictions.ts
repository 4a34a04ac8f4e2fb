import { canonicalJson } from '../json.ts'
import { childPointer } from '../pointer.ts'
import type { Rule } from '../schema/rule.ts'
import { quote, quoteAll } from './problem.ts'

/** Why nothing can satisfy some rules. */
export interface Cause {
  pointer: string
  code: 'unsatisfiable' | 'empty_enum'
  reason: string
  advice: string
}

export function cause(rule: Rule, keyword: string | (string | number)[], reason: string, advice: string): Cause {
  return { pointer: childPointer(rule.pointer, ...[keyword].flat()), code: 'unsatisfiable', reason, advice }
}

export const TYPES = ['string', 'integer', 'number', 'boolean', 'object', 'array', 'null']

const allows = ({ types }: Rule, type: string) =>
  !types || types.includes(type) || (type === 'integer' && types.includes('number'))

function typeOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value
}

/** The types that all of `rules` allow. */
export function commonTypes(rules: Rule[]): string[] {
  return TYPES.filter((type) => rules.every((rule) => allows(rule, type)))
}

/** The values that all of `rules` allow, if any of them lists its values. */
export function commonValues(rules: Rule[]): unknown[] | undefined {
  const [first, ...others] = rules.flatMap((rule) => (rule.values ? [rule.values] : []))
  const lists = others.map((values) => new Set(values.map(canonicalJson)))
  const types = commonTypes(rules)
  return first?.filter(
    (value) => types.includes(typeOf(value)) && lists.every((list) => list.has(canonicalJson(value))),
  )
}

/** A clash of types or of listed values among rules that apply together. */
export function findClash(rules: Rule[]): Cause | undefined {
  const never = rules.find(
    (rule) => rule.never || (rule.not && !rule.not.never && Object.keys(rule.not.source).length === 0),
  )
  if (never)
    return cause(never, [], 'It is required, yet its schema allows no answer.', 'Describe it, or stop requiring it.')
  const empty = rules.find((rule) => rule.values?.length === 0)
  if (empty)
    return {
      ...cause(empty, 'enum', '"enum" is empty, so there is nothing to choose.', 'Add the choices.'),
      code: 'empty_enum',
    }

  const typed = rules.filter((rule) => rule.types)
  const types = [...new Set(typed.map((rule) => rule.types?.join(' or ')))]
  if (typed[0] && commonTypes(rules).length === 0) {
    return cause(typed[0], 'type', `The answer has to be ${quoteAll(types)} at once.`, 'Keep one "type".')
  }
  const listed = rules.find((rule) => rule.values)
  if (!listed || commonValues(rules)?.length !== 0) return undefined
  const keyword = 'const' in listed.assertions ? 'const' : 'enum'
  return commonValues([...typed.map((rule) => ({ ...rule, values: undefined })), listed])?.length === 0
    ? cause(
        listed,
        keyword,
        `No value of "${keyword}" has the type ${quoteAll(types)}.`,
        'Change the values or the "type".',
      )
    : cause(
        listed,
        keyword,
        `No value of "${keyword}" is also in the other list that applies here.`,
        'Make the lists agree.',
      )
}

const RANGES: Record<string, [lower: string[], upper: string[]]> = {
  string: [['minLength'], ['maxLength']],
  array: [['minItems'], ['maxItems']],
  object: [['minProperties'], ['maxProperties']],
  number: [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ],
}

/** The strictest of some limits; `sign` is 1 for lower ones and -1 for upper. */
export function strictest(rules: Rule[], keywords: string[], sign: 1 | -1) {
  return rules
    .flatMap((rule) => keywords.map((keyword) => ({ rule, keyword, limit: Number(rule.assertions[keyword]) })))
    .filter(({ limit }) => !Number.isNaN(limit))
    .map((entry) => ({ ...entry, isOpen: entry.keyword.startsWith('exclusive') }))
    .sort((a, b) => sign * (b.limit - a.limit) || Number(b.isOpen) - Number(a.isOpen))[0]
}

/** Limits that leave no value of a type between them. */
export function findEmptyRange(rules: Rule[], type: string): Cause | undefined {
  const [lower = [], upper = []] = RANGES[type === 'integer' ? 'number' : type] ?? []
  const [low, high] = [strictest(rules, lower, 1), strictest(rules, upper, -1)]
  if (!low || !high) return undefined
  const isEmpty =
    type === 'integer'
      ? (low.isOpen ? Math.floor(low.limit) + 1 : Math.ceil(low.limit)) >
        (high.isOpen ? Math.ceil(high.limit) - 1 : high.limit)
      : low.limit > high.limit || (low.limit === high.limit && (low.isOpen || high.isOpen))
  if (!isEmpty) return undefined
  const reason = `${quote(low.keyword)} is ${low.limit} and ${quote(high.keyword)} is ${high.limit}, which leaves no ${type} between them.`
  return cause(low.rule, low.keyword, reason, 'Swap or widen the limits.')
}
