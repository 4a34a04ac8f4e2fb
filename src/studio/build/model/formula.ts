// The usual computed answers, as an operation on questions that the author ticks.
import { findByName, parseExpression, type Expression } from '../../../core/tooling.ts'
import { isNumber, outwards, type Item, type Outline } from './outline.ts'

export const OPERATIONS = ['sum', 'product', 'count', 'age'] as const

export interface Formula {
  operation: (typeof OPERATIONS)[number]
  operands: Item[]
  /** A fixed number in a product, such as a fee. */
  factor?: number
}

/** The way to a question from the nearest object that also holds `from`, so that a row reads its own answers. */
function wayTo(operand: Item, from: Item): Item[] {
  const around = outwards(from.parent)
  return outwards(operand)
    .filter((one) => !around.includes(one))
    .reverse()
}

/** How an expression on `from` names a question. */
export function nameFor(operand: Item, from: Item): string {
  const keys = wayTo(operand, from).map(({ name }) => name)
  const parsed = parseExpression(keys.join('.'))
  const found = !(parsed instanceof Error) && parsed.kind === 'name' && findByName(keys, from.slot)
  if (found && 'slot' in found && found.slot === operand.slot) return keys.join('.')
  const ups = outwards(from.parent).findIndex((one) => outwards(operand.parent).includes(one))
  return `answer('${'../'.repeat(Math.max(0, ups)) || './'}${keys.join('.').replace(/['\\]/g, '\\$&')}')`
}

/** How a selector on `from` names a question. */
export function selectorFor(target: Item, from: Item): string {
  const ups = outwards(from.parent).findIndex((one) => outwards(target.parent).includes(one))
  const isFromRoot = ups < 0 || outwards(from.parent)[ups]?.kind === 'form'
  const names = wayTo(target, from).map(({ name }) => name)
  if (names.some((name) => /[./[\]]/.test(name))) return target.id
  return (isFromRoot ? '' : '../'.repeat(ups) || './') + names.join('.')
}

export function operandsFor({ items }: Outline, item: Item, operation: Formula['operation']): Item[] {
  const isSingle = (other: Item) => wayTo(other, item).every(({ kind }) => kind !== 'list')
  const fits = {
    sum: isNumber,
    product: (other: Item) => isNumber(other) && isSingle(other),
    count: ({ slot }: Item) => slot.types.has('array'),
    age: (other: Item) => other.kind === 'date' && isSingle(other),
  }[operation]
  return [...items.values()].filter((other) => !outwards(item).includes(other) && fits(other))
}

export function writeFormula({ operation, operands, factor }: Formula, item: Item): string {
  const names = operands.map((operand) => nameFor(operand, item))
  if (operation === 'product') return [...names, ...(factor === undefined ? [] : [factor])].join(' * ') || '0'
  return names.length > 0 ? `${operation}(${names.join(', ')})` : '0'
}

const factorsOf = (part: Expression): Expression[] =>
  part.kind === 'binary' && part.operator === '*' ? [...factorsOf(part.left), ...factorsOf(part.right)] : [part]

/** Nothing, for an expression that says more than a formula can. */
export function readFormula(outline: Outline, item: Item, source: string): Formula | undefined {
  if (source === '0') return { operation: 'sum', operands: [] }
  const expression = parseExpression(source)
  if (expression instanceof Error) return undefined
  const isCall = expression.kind === 'call'
  const operation = isCall ? OPERATIONS.find((name) => name === expression.name) : 'product'
  if (!operation) return undefined
  const parts = isCall ? expression.args : factorsOf(expression)
  const candidates = new Map(operandsFor(outline, item, operation).map((other) => [nameFor(other, item), other]))
  const nameOf = (part: Expression) =>
    part.kind === 'name' ? part.keys.join('.') : part.kind === 'answer' ? `answer('${part.text}')` : ''
  const operands = [...new Set(parts.flatMap((part) => candidates.get(nameOf(part)) ?? []))]
  const [number] = parts.flatMap((part) =>
    !isCall && part.kind === 'literal' && typeof part.value === 'object' ? part.value.valueOf() : [],
  )
  const isWhole = operands.length + (number === undefined ? 0 : 1) === parts.length
  return isWhole && (operation !== 'age' || operands.length === 1) ? { operation, operands, factor: number } : undefined
}
