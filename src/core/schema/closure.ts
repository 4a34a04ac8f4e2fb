import { memoised } from '../memoised.ts'
import { branchRules, reach, type Fork, type Rule } from './rule.ts'

const isNull = (rule: Rule): boolean =>
  rule.types?.join() === 'null' ||
  (rule.values?.length === 1 && rule.values[0] === null) ||
  Boolean(rule.ref && isNull(rule.ref))

/** The branches that a citizen could fill in: `null` is simply no answer. */
export function liveBranches(fork: Fork): Rule[] {
  return fork.branches.filter((branch) => !branch.never && !isNull(branch))
}

/** What applies whenever `rule` does. A fork with a single live branch is that branch. */
export function includedRules(rule: Rule): Rule[] {
  const onlyBranches = rule.forks.map(liveBranches).filter((branches) => branches.length === 1)
  return [...(rule.ref ? [rule.ref] : []), ...rule.allOf, ...onlyBranches.flat()]
}

/** A rule with all that it includes, the most specific last. */
export const closure: (rule: Rule) => Rule[] = memoised((rule: Rule) => [...closureOf(includedRules(rule)), rule])

export function closureOf(rules: Rule[]): Rule[] {
  return [...new Set(rules.flatMap(closure))]
}

/** The names that a rule declares, in the order in which they are written. */
export const declaredNames: (rule: Rule) => string[] = memoised((rule: Rule) => {
  const keys = Object.keys(rule.source)
  const included = includedRules(rule).flatMap(declaredNames)
  const own = [...rule.properties.keys()]
  const ownFirst = keys.find((key) => /^(properties|\$ref|allOf)$/.test(key)) === 'properties'
  return [...new Set(ownFirst ? [...own, ...included] : [...included, ...own])]
})

/** The names that a rule declares in any of its branches. */
export const possibleNames = memoised(
  (rule: Rule) => new Set(reach([rule], branchRules).flatMap((branch) => [...branch.properties.keys()])),
)

export const allowsNull: (rule: Rule) => boolean = memoised(
  (rule: Rule) =>
    !rule.never &&
    (rule.types?.includes('null') ?? true) &&
    (rule.values?.includes(null) ?? true) &&
    [...(rule.ref ? [rule.ref] : []), ...rule.allOf].every(allowsNull) &&
    rule.forks.every((fork) => fork.branches.some(allowsNull)),
)

/** Whether the author wrote that the answer may be null, rather than just leaving out `type`. */
export const mentionsNull = memoised((rule: Rule) =>
  reach([rule], branchRules).some((branch) => branch.types?.includes('null') || branch.values?.includes(null)),
)
