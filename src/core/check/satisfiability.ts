import { canonicalJson, listOf } from '../json.ts'
import { propertyRules, rowRules } from '../schema/parts.ts'
import { reach, type Fork, type Rule } from '../schema/rule.ts'
import { cause, commonTypes, commonValues, findClash, findEmptyRange, strictest, type Cause } from './contradictions.ts'
import { unconditional } from './outline.ts'
import { askedRules } from './placement.ts'
import { error, quote, warning, type Problem } from './problem.ts'
import type { Subject } from './subject.ts'

/** Rules looked at, for each one in the schema. Past it the rest is taken to be satisfiable. */
const EFFORT = 50
const MAX_DEPTH = 200

/** Finds what no answer can satisfy. It reports only what is certain, and so cannot find every such schema. */
export function* checkSatisfiability({ schema, slots }: Subject): Iterable<Problem> {
  const causesOf = reasoner(EFFORT * (schema.rules.length + slots.length) + 10_000)
  const seen = new Set<string>()
  for (const { pointer, code, reason, advice } of causesOf([schema.root])) {
    seen.add(pointer)
    // An empty `enum` is how real schemas leave room for choices to come, so such a form is still offered.
    yield (code === 'empty_enum' ? warning : error)(pointer, code, `${reason} Nobody can send this form. ${advice}`)
  }
  const parts = [...slots.map((slot) => slot.sure), ...reach([schema.root], askedRules).map((rule) => [rule])]
  // `false` and `not: {}` forbid a part on purpose.
  for (const rules of parts.filter((part) => !unconditional(part).some(isForbidding))) {
    for (const { pointer, code, reason, advice } of causesOf(rules)) {
      if (!seen.has(pointer)) yield warning(pointer, code, `${reason} This part can never be answered. ${advice}`)
      seen.add(pointer)
    }
  }
}

const isForbidding = (rule: Rule) => rule.never || (rule.not !== undefined && Object.keys(rule.not.source).length === 0)

function reasoner(effort: number): (rules: Rule[]) => Cause[] {
  const known = new Map<string, Cause[]>()
  const open = new Map<string, number>()
  /** The outermost open question that the current answer leans on. Such an answer holds only while that is open. */
  let leansOn = Infinity

  function causesOf(written: Rule[], endless?: Cause): Cause[] {
    if (effort < 0 || open.size > MAX_DEPTH) return []
    const key = written.map((rule) => rule.id).join()
    const [settled, depth] = [known.get(key), open.get(key)]
    if (settled) return settled
    if (depth !== undefined) {
      leansOn = Math.min(leansOn, depth)
      return endless ? [endless] : []
    }
    const rules = unconditional(written)
    effort -= rules.length
    const outer = leansOn
    leansOn = Infinity
    open.set(key, open.size)
    const causes = [...new Map(reason(rules).map((found) => [found.pointer, found])).values()]
    open.delete(key)
    if (leansOn >= open.size || causes.length === 0) known.set(key, causes)
    leansOn = Math.min(outer, leansOn)
    return causes
  }

  function reason(rules: Rule[]): Cause[] {
    const clash = findClash(rules)
    if (clash) return [clash]
    const causes = forEvery(likelyTypes(rules), (type) => {
      const range = findEmptyRange(rules, type)
      return range ? [range] : type === 'object' ? objectCauses(rules) : type === 'array' ? listCauses(rules) : []
    })
    if (causes.length > 0) return causes
    // A branch is judged with only the types around it, which keeps many forks in one object linear.
    const byTypes = new Map(rules.map((rule) => [rule.types?.join(), { ...rule, values: undefined, not: undefined }]))
    return rules.flatMap((rule) => rule.forks.flatMap((fork) => forkCauses(rule, fork, [...byTypes.values()])))
  }

  function objectCauses(rules: Rule[]): Cause[] {
    const required = new Map(rules.flatMap((rule) => rule.required.map((name) => [name, rule] as const)))
    const shaping = rules.filter((rule) => rule.properties.size + rule.patterns.length > 0 || rule.additionalProperties)
    const most = strictest(rules, ['maxProperties'], -1)
    if (most && required.size > most.limit) {
      return [
        cause(
          most.rule,
          most.keyword,
          `${required.size} properties are required, but at most ${most.limit} allowed.`,
          'Raise the limit.',
        ),
      ]
    }
    const refused = rules.find(
      ({ not }) =>
        not && Object.keys(not.source).join() === 'required' && not.required.every((name) => required.has(name)),
    )
    if (refused)
      return [cause(refused, 'not', '"not" forbids the very properties that are required.', 'Remove one of the two.')]

    return [...required].flatMap(([name, rule]) => {
      if ((effort -= shaping.length) < 0) return []
      const at = () => (rule.requiredBy === 'required' ? ['required', listOf(rule.source.required).indexOf(name)] : [])
      const parts = shaping.flatMap((shape) => propertyRules(shape, name))
      if (parts.some((part) => part.never && part.pointer.endsWith('/additionalProperties'))) {
        const why = `${quote(name)} is required, but "additionalProperties": false forbids it.`
        return [cause(rule, at(), why, 'Declare it in the "properties" beside that keyword.')]
      }
      const endless = cause(
        rule,
        'required',
        `${quote(name)} is required inside itself, without end.`,
        'Make it optional.',
      )
      return causesOf(parts, endless)
    })
  }

  function listCauses(rules: Rule[]): Cause[] {
    const least = strictest(rules, ['minItems'], 1)
    if (!least?.limit) return []
    const positions = Math.max(...rules.map((rule) => rule.prefixItems.length))
    const rowAt = (index: number) => rules.flatMap((rule) => rowRules(rule, index))
    const choices = positions === 0 ? commonValues(unconditional(rowAt(0))) : undefined
    const distinct = new Set(choices?.map(canonicalJson)).size
    if (distinct > 0 && distinct < least.limit && rules.some((rule) => rule.assertions.uniqueItems)) {
      return [
        cause(
          least.rule,
          'minItems',
          `${least.limit} different choices are needed, but there are only ${distinct}.`,
          'Lower "minItems".',
        ),
      ]
    }
    const endless = cause(
      least.rule,
      'minItems',
      'Each row needs another row inside it, without end.',
      'Remove "minItems".',
    )
    return Array.from({ length: Math.min(least.limit, positions + 1) }, (_, index) =>
      causesOf(rowAt(index), endless),
    ).flat()
  }

  function forkCauses(rule: Rule, { keyword, branches }: Fork, stated: Rule[]): Cause[] {
    const texts = branches.map((branch) =>
      keyword === 'oneOf' ? canonicalJson([branch.never, branch.source]) : branch.id,
    )
    if (texts.length > 1 && new Set(texts).size === 1) {
      return [
        cause(
          rule,
          keyword,
          'The branches of "oneOf" are the same, so none can be the only match.',
          'Keep one of them.',
        ),
      ]
    }
    const endless = cause(
      rule,
      keyword,
      `Every branch of "${keyword}" needs itself again, without end.`,
      'Add one that does not.',
    )
    return forEvery(branches, (branch) => {
      const clash = isForbidding(branch) ? undefined : findClash([...unconditional([branch]), ...stated])
      return clash ? [clash] : causesOf([branch], endless)
    })
  }

  return causesOf
}

/** The causes of all the ways, if every one of them has a cause. */
function forEvery<T>(ways: T[], causesOf: (way: T) => Cause[]): Cause[] {
  const causes: Cause[][] = []
  for (const way of ways) {
    causes.push(causesOf(way))
    if (causes.at(-1)?.length === 0) return []
  }
  return causes.flat()
}

/** A node with `properties` and no `type` is asked as an object, whatever else JSON Schema would let through. */
function likelyTypes(rules: Rule[]): string[] {
  if (!rules.some((rule) => rule.types)) return rules.some((rule) => rule.properties.size > 0) ? ['object'] : []
  const types = commonTypes(rules)
  return types.includes('number') ? types.filter((type) => type !== 'integer') : types
}
