import type { Slot } from '../lint/outline/outline.ts'
import { findByName, namesInScope, namesWithin } from './find-slots.ts'
import { SIGNATURES } from './signatures.ts'

export interface ExpressionSuggestion {
  name: string
  /** For a function: how it is called, and what it does. */
  signature?: { usage: string; description: string }
}

const NAME = /^[\p{L}_$][\p{L}\p{M}\p{N}_$\u200c]*$/u
const LAST_PATH = /[\p{L}\p{M}\p{N}_$\u200c.]*$/u

const FUNCTIONS = Object.entries({
  ...SIGNATURES,
  answer: { usage: "answer('selector')", description: 'The answer that a selector names.' },
}).map(([name, signature]) => ({ name, signature }))

/** What can finish the `word` that ends the `written` part of an expression on the question `from`. */
export function suggestInExpression(
  written: string,
  from: Slot,
): { word: string; suggestions: ExpressionSuggestion[] } {
  const keys = (LAST_PATH.exec(written)?.[0] ?? '').split('.')
  const word = keys.pop() ?? ''
  const named = (names: string[]) => names.filter((name) => NAME.test(name)).map((name) => ({ name }))
  const isInQuotes = written.replace(/\\.|[^']/g, '').length % 2 === 1
  if (isInQuotes || /^\d/.test(word)) return { word, suggestions: [] }
  if (keys.length === 0) return { word, suggestions: [...named([...namesInScope(from), 'self']), ...FUNCTIONS] }
  const found = findByName(keys, from)
  return { word, suggestions: 'slot' in found ? named(namesWithin(found.slot)) : [] }
}
