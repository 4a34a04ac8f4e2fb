import { parseExpression } from './parse.ts'
import { allParts, ExpressionSyntaxError, type AnswerReference, type Expression } from './syntax.ts'

export interface CompiledExpression {
  expression: Expression
  references: AnswerReference[]
  /** Whether its result may be a quotient, whose decimals need not end. */
  divides: boolean
}

/** Nothing for an expression that cannot be read: its result is always missing, and `check` says why. */
export function compileExpression(source: unknown): CompiledExpression | undefined {
  const expression = typeof source === 'string' ? parseExpression(source) : undefined
  if (!expression || expression instanceof ExpressionSyntaxError) return undefined
  const parts = allParts(expression)
  return {
    expression,
    references: parts.filter((part) => part.kind === 'name' || part.kind === 'answer'),
    divides: parts.some((part) => part.kind === 'binary' && part.operator === '/'),
  }
}
