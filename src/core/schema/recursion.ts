import { LIMITS } from '../limits.ts'
import type { Fault } from './fault.ts'
import { partRules, sameAnswerRules, type Rule } from './rule.ts'

/** A level of the form takes several nodes when it goes through `$ref` and `allOf`. */
const MAX_CHAIN = 4 * LIMITS.levels

interface Extent {
  size: number
  height: number
}

/** Marks the rules that lead back to themselves, and finds references that never end or that multiply past reason. */
export function traceReferences(root: Rule): Fault[] {
  const extents = new Map<Rule, Extent | 'open'>()
  let fault: Fault | undefined

  function measure(rule: Rule, depth: number): Extent {
    const known = extents.get(rule)
    if (known === 'open') rule.recursive = true
    if (known || fault) return typeof known === 'object' ? known : { size: 1, height: 0 }
    const extent = { size: 'const' in rule.assertions ? 0 : 1, height: 0 }
    extents.set(rule, 'open')
    for (const child of depth > MAX_CHAIN ? [] : [...sameAnswerRules(rule), ...partRules(rule)]) {
      const inner = measure(child, depth + 1)
      extent.size += inner.size
      extent.height = Math.max(extent.height, inner.height + 1)
    }
    if (depth + extent.height > MAX_CHAIN) fault ??= { code: 'schema_too_deep', pointer: rule.pointer }
    if (extent.size > LIMITS.questions) fault ??= { code: 'too_many_questions', pointer: rule.pointer }
    extents.set(rule, extent)
    return extent
  }

  measure(root, 0)
  fault ??= findCircle([...extents.keys()])
  return fault ? [fault] : []
}

/** A circle that never steps into a property or a row would be followed for ever. */
function findCircle(rules: Rule[]): Fault | undefined {
  const state = new Map<Rule, 'open' | 'done'>()
  function visit(rule: Rule): Rule | undefined {
    state.set(rule, 'open')
    for (const next of sameAnswerRules(rule)) {
      const closer = state.get(next) === 'open' ? rule : state.has(next) ? undefined : visit(next)
      if (closer) return closer
    }
    state.set(rule, 'done')
    return undefined
  }
  for (const rule of rules) {
    const closer = state.has(rule) ? undefined : visit(rule)
    if (closer) return { code: 'circular_ref', pointer: closer.pointer + ('$ref' in closer.source ? '/$ref' : '') }
  }
  return undefined
}
