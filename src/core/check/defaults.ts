import { isRecord } from '../json.ts'
import { childPointer } from '../pointer.ts'
import { propertyRules, rowRules } from '../schema/parts.ts'
import type { Rule } from '../schema/rule.ts'
import { compilePieces } from '../validator/compiler.ts'
import { createValidator, type Validator } from '../validator/validator.ts'
import { findAmbiguousRepeat } from './backtracking.ts'
import { unconditional } from './outline.ts'
import { quote, warning, type Problem } from './problem.ts'
import type { Subject } from './subject.ts'

interface Breach {
  pointer: string
  value: unknown
  keyword: string
  limit: unknown
}

/** A default that breaks its own question's rules greets the citizen with an error that is not theirs. */
export function* checkDefaults({ schema, slots }: Subject): Iterable<Problem> {
  let validator: Validator | undefined
  for (const slot of slots) {
    for (const rule of slot.rules.filter(({ source }) => 'default' in source)) {
      validator ??= createValidator(compilePieces(schema))
      const at = childPointer(rule.pointer, 'default')
      const breach = findBreach(rule.source.default, unconditional([...slot.sure, rule]), at, validator)
      if (!breach) continue
      const message = `The default ${quote(breach.value)} does not meet "${breach.keyword}": ${quote(breach.limit)}. Change it or remove it.`
      yield warning(breach.pointer, 'invalid_default', message)
    }
  }
}

function findBreach(value: unknown, rules: Rule[], pointer: string, validator: Validator): Breach | undefined {
  // These count as no answer, and generators write them everywhere.
  if (value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0)) return undefined
  for (const rule of rules) {
    const { pattern } = rule.assertions
    const mayHang = typeof pattern === 'string' && findAmbiguousRepeat(pattern) !== undefined
    const keyword = mayHang ? undefined : validator.assert(rule, value)[0]?.keyword
    if (keyword !== undefined && keyword in rule.assertions)
      return { pointer, value, keyword, limit: rule.assertions[keyword] }
    for (const { keyword, branches } of rule.forks) {
      const choices = branches.every((branch) => branch.values)
        ? branches.flatMap((branch) => branch.values)
        : undefined
      if (choices && typeof value !== 'object' && !choices.includes(value))
        return { pointer, value, keyword, limit: choices }
    }
  }
  for (const [key, part] of typeof value === 'object' ? Object.entries(value) : []) {
    const inner = rules.flatMap((rule) => (isRecord(value) ? propertyRules(rule, key) : rowRules(rule, Number(key))))
    const breach = findBreach(part, unconditional(inner), childPointer(pointer, key), validator)
    if (breach) return breach
  }
  return undefined
}
