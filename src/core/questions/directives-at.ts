import type { RemoteCheck, UploadLimits } from '../form.ts'
import { LIMITS } from '../limits.ts'
import { pointerKeys } from '../pointer.ts'
import { closure, closureOf } from '../schema/closure.ts'
import { propertyRules, rowRules } from '../schema/parts.ts'
import { branchRules, reach, type Rule } from '../schema/rule.ts'
import { checkOf, uploadOf } from './spec.ts'

/** Every rule that could describe the answer one key further in, in any branch. */
export function rulesWithin(rules: Rule[], key: string): Rule[] {
  const inner = rules.flatMap((rule) => [
    ...propertyRules(rule, key),
    ...(/^\d+$/.test(key) ? rowRules(rule, Number(key)) : []),
  ])
  return reach(inner, branchRules)
}

/** The server's directives for an answer, without knowing the other answers. `wanted` picks among branches. */
export function directivesAt(
  root: Rule,
  pointer: string,
  wanted?: string,
): { upload?: UploadLimits; check?: RemoteCheck } {
  const keys = pointerKeys(pointer)
  if (keys.length > LIMITS.levels || (pointer !== '' && !pointer.startsWith('/'))) return {}
  let [outer, rules] = [[] as Rule[], reach([root], branchRules)]
  for (const key of keys) [outer, rules] = [rules, rulesWithin(rules, key)]

  // A list of files or choices is one question, whose directive may be on the list or on its items.
  const list = /^\d+$/.test(keys.at(-1) ?? '') && rules.length > 0 ? outer.filter((rule) => !rule.properties.size) : []
  const items = closureOf(rules.flatMap((rule) => rule.items ?? []))
  const inOrder = (candidates: Rule[]) => {
    const ordered = closureOf(candidates.toReversed())
    return [...ordered, ...ordered.filter((rule) => rule.pointer === wanted).flatMap(closure)]
  }
  return {
    upload: uploadOf(inOrder([...rules, ...items, ...list])),
    check: checkOf(inOrder(rules.concat(checkOf(rules) && wanted === undefined ? [] : items))),
  }
}
