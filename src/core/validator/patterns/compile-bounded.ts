import { compilePattern } from '../../schema/assertions.ts'
import { boundedMatcher, type Budget } from './matcher.ts'
import { isAlwaysQuick } from './native-cost.ts'
import { patternTree } from './pattern-tree.ts'

export interface CompiledPattern extends Pick<RegExp, 'test'> {
  /** An expression that makes the same in a precompiled validator. Ajv also tells patterns apart by it. */
  toString(): string
}

export function compileMatcher(pattern: RegExp, budget: Budget): CompiledPattern {
  const tree = patternTree(pattern)
  return { ...boundedMatcher(tree, budget), toString: () => `boundedMatcher(${JSON.stringify(tree)},budget)` }
}

/** An author's pattern, for the engine's own `RegExp` if no text can make that slow, and else for our matcher. */
export function compileBounded(source: string, budget: Budget): CompiledPattern {
  const pattern = compilePattern(source)
  if (!isAlwaysQuick(patternTree(pattern))) return compileMatcher(pattern, budget)
  return { test: (text) => pattern.test(text), toString: () => `runtime.compilePattern(${JSON.stringify(source)})` }
}
