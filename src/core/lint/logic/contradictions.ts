import { canonicalJson } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { quote, quoteAll } from '../finding.ts'

/** Why nothing can satisfy some nodes. */
export interface Contradiction {
  pointer: string
  code: 'unsatisfiable' | 'empty_enum'
  reason: string
  advice: string
}

export function contradiction(
  node: SchemaNode,
  keyword: string | (string | number)[],
  reason: string,
  advice: string,
): Contradiction {
  return { pointer: childPointer(node.pointer, ...[keyword].flat()), code: 'unsatisfiable', reason, advice }
}

export const TYPES = ['string', 'integer', 'number', 'boolean', 'object', 'array', 'null']

const allows = ({ types }: SchemaNode, type: string) =>
  !types || types.includes(type) || (type === 'integer' && types.includes('number'))

function typeOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value
}

/** The types that all of `rules` allow. */
export function commonTypes(nodes: SchemaNode[]): string[] {
  return TYPES.filter((type) => nodes.every((node) => allows(node, type)))
}

/** The values that all of `rules` allow, if any of them lists its values. */
export function commonValues(nodes: SchemaNode[]): unknown[] | undefined {
  const [first, ...others] = nodes.flatMap((node) => (node.values ? [node.values] : []))
  const lists = others.map((values) => new Set(values.map(canonicalJson)))
  const types = commonTypes(nodes)
  return first?.filter(
    (value) => types.includes(typeOf(value)) && lists.every((list) => list.has(canonicalJson(value))),
  )
}

/** A clash of types or of listed values among nodes that apply together. */
export function findClash(nodes: SchemaNode[]): Contradiction | undefined {
  const never = nodes.find(
    (node) => node.never || (node.not && !node.not.never && Object.keys(node.not.source).length === 0),
  )
  if (never)
    return contradiction(
      never,
      [],
      'It is required, yet its schema allows no answer.',
      'Describe it, or stop requiring it.',
    )
  const empty = nodes.find((node) => node.values?.length === 0)
  if (empty)
    return {
      ...contradiction(empty, 'enum', '"enum" is empty, so there is nothing to choose.', 'Add the choices.'),
      code: 'empty_enum',
    }

  const typed = nodes.filter((node) => node.types)
  const types = [...new Set(typed.map((node) => node.types?.join(' or ')))]
  if (typed[0] && commonTypes(nodes).length === 0) {
    return contradiction(typed[0], 'type', `The answer has to be ${quoteAll(types)} at once.`, 'Keep one "type".')
  }
  const listed = nodes.find((node) => node.values)
  if (!listed || commonValues(nodes)?.length !== 0) return undefined
  const keyword = 'const' in listed.assertions ? 'const' : 'enum'
  return commonValues([...typed.map((node) => ({ ...node, values: undefined })), listed])?.length === 0
    ? contradiction(
        listed,
        keyword,
        `No value of "${keyword}" has the type ${quoteAll(types)}.`,
        'Change the values or the "type".',
      )
    : contradiction(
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
export function strictest(nodes: SchemaNode[], keywords: string[], sign: 1 | -1) {
  return nodes
    .flatMap((node) => keywords.map((keyword) => ({ node, keyword, limit: Number(node.assertions[keyword]) })))
    .filter(({ limit }) => !Number.isNaN(limit))
    .map((entry) => ({ ...entry, isOpen: entry.keyword.startsWith('exclusive') }))
    .sort((a, b) => sign * (b.limit - a.limit) || Number(b.isOpen) - Number(a.isOpen))[0]
}

/** Limits that leave no value of a type between them. */
export function findEmptyRange(nodes: SchemaNode[], type: string): Contradiction | undefined {
  const [lower = [], upper = []] = RANGES[type === 'integer' ? 'number' : type] ?? []
  const [low, high] = [strictest(nodes, lower, 1), strictest(nodes, upper, -1)]
  if (!low || !high) return undefined
  const isEmpty =
    type === 'integer'
      ? (low.isOpen ? Math.floor(low.limit) + 1 : Math.ceil(low.limit)) >
        (high.isOpen ? Math.ceil(high.limit) - 1 : high.limit)
      : low.limit > high.limit || (low.limit === high.limit && (low.isOpen || high.isOpen))
  if (!isEmpty) return undefined
  const reason = `${quote(low.keyword)} is ${low.limit} and ${quote(high.keyword)} is ${high.limit}, which leaves no ${type} between them.`
  return contradiction(low.node, low.keyword, reason, 'Swap or widen the limits.')
}
