import type Fraction from 'fraction.js'
import type { Selector } from '../evaluate/links/selectors.ts'

export const EXPRESSION_LIMITS = {
  /** Characters of one expression. */
  length: 1000,
  /** Brackets, calls and operators inside one another. */
  depth: 32,
  /** Digits of any number on the way to a result. */
  digits: 100,
  /** Characters of a computed text. */
  text: 10_000,
}

/** From the loosest to the tightest, as in JavaScript. */
export const OPERATOR_LEVELS = [
  ['??'],
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
] as const

export type Operator = (typeof OPERATOR_LEVELS)[number][number]

/** `at` counts the characters before it. */
export type Expression = { at: number } & (
  | { kind: 'literal'; value: Fraction | string | boolean }
  | { kind: 'list'; entries: Expression[] }
  | { kind: 'name'; keys: string[] }
  | { kind: 'answer'; text: string; selector: Selector }
  | { kind: 'call'; name: string; args: Expression[] }
  | { kind: 'unary'; operator: '-' | '!'; operand: Expression }
  | { kind: 'binary'; operator: Operator; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; consequent: Expression; alternate: Expression }
)

/** A part of an expression that reads an answer. */
export type AnswerReference = Extract<Expression, { kind: 'name' | 'answer' }>

export class ExpressionSyntaxError extends Error {
  readonly at: number

  constructor(message: string, at: number) {
    super(message)
    this.at = at
  }
}

export function partsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'literal':
    case 'name':
    case 'answer':
      return []
    case 'list':
      return expression.entries
    case 'call':
      return expression.args
    case 'unary':
      return [expression.operand]
    case 'binary':
      return [expression.left, expression.right]
    case 'conditional':
      return [expression.test, expression.consequent, expression.alternate]
  }
}

/** An expression and all that is in it, from left to right. */
export function allParts(expression: Expression, found: Expression[] = []): Expression[] {
  found.push(expression)
  for (const part of partsOf(expression)) allParts(part, found)
  return found
}
