import { requiredNames } from '../questions/forks.ts'
import { closure, closureOf, liveBranches, possibleNames } from '../schema/closure.ts'
import { partRules, sameAnswerRules, type Rule } from '../schema/rule.ts'
import { warning, type Problem } from './problem.ts'
import type { Subject } from './subject.ts'

/** Whether a rule judges an object by nothing but `properties` and `required`. */
function isPlainGroup(rule: Rule): boolean {
  return (
    Object.keys(rule.assertions).every((keyword) => keyword === 'type') &&
    (rule.types?.includes('object') ?? true) &&
    partRules(rule).length === rule.properties.size &&
    sameAnswerRules(rule).length === rule.allOf.length + (rule.ref ? 1 : 0)
  )
}

/** Whether all that a citizen can give for `branch` passes `other` too: it needs no more, and judges none of it. */
function isSwallowed(branch: Rule, other: Rule, around: Rule[]): boolean {
  const rules = [branch, ...around]
  const isAsked = (name: string) =>
    possibleNames(branch).has(name) ||
    closureOf(rules).some((rule) => rule.properties.has(name) || rule.required.includes(name))
  return (
    possibleNames(branch).size > 0 &&
    closure(other).every(isPlainGroup) &&
    [...requiredNames(other)].every((name) => rules.some((rule) => requiredNames(rule).has(name))) &&
    ![...possibleNames(other)].some(isAsked)
  )
}

/** A branch of a `oneOf` that can be chosen and filled in, but never sent, since it is never the only match. */
export function* checkOverlaps({ slots }: Subject): Iterable<Problem> {
  for (const slot of slots.filter(({ types }) => types.has('object'))) {
    for (const holder of slot.rules) {
      for (const fork of holder.forks.filter(({ keyword }) => keyword === 'oneOf')) {
        const branches = liveBranches(fork)
        const around = [holder, ...slot.sure]
        for (const branch of branches) {
          const other = branches.find((rival) => rival !== branch && isSwallowed(branch, rival, around))
          if (!other) continue
          const message = `An answer to this branch also fits branch ${fork.branches.indexOf(other)}, so "oneOf" refuses it. Have that branch require a property of its own, or use "anyOf".`
          yield warning(branch.pointer, 'overlapping_branches', message)
        }
      }
    }
  }
}
