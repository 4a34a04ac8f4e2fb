import { ExpressionSyntaxError } from './syntax.ts'

export interface Token {
  kind: 'number' | 'text' | 'name' | 'symbol' | 'end'
  text: string
  at: number
}

/** An editor that mixes Kurdish with Latin letters leaves direction marks between the words. */
const SPACE = /[\s\u200b\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]*/y

const PATTERNS: [Token['kind'], RegExp][] = [
  ['number', /\d+(?:\.\d+)?/y],
  ['text', /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/y],
  ['name', /[\p{L}_$][\p{L}\p{M}\p{N}_$\u200c]*/uy],
  ['symbol', /\?\?|\|\||&&|[=!<>]=|[-+*/%<>!?:()[\],.]/y],
]

function matchAt(pattern: RegExp, source: string, at: number): string {
  pattern.lastIndex = at
  return pattern.exec(source)?.[0] ?? ''
}

function tokenAt(source: string, at: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, at)
    if (text) return { kind, text, at }
  }
  const [character = ''] = source.slice(at, at + 2)
  const isQuote = character === "'" || character === '"'
  throw new ExpressionSyntaxError(isQuote ? 'this quote is not closed' : `"${character}" has no meaning here`, at)
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = []
  let at = matchAt(SPACE, source, 0).length
  while (at < source.length) {
    const token = tokenAt(source, at)
    tokens.push(token)
    at += token.text.length
    at += matchAt(SPACE, source, at).length
  }
  return tokens
}
