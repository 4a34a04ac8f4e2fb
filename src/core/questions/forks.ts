import { memoised } from '../memoised.ts'
import { closure, closureOf, declaredNames, possibleNames } from '../schema/closure.ts'
import { blankRule, type Rule } from '../schema/rule.ts'
import { choicesOf, distinct, excludedValues, lastText, titleOf, valueKey } from './choices.ts'
import type { Shape } from './question.ts'
import { nameShapes } from './shape-names.ts'
import { describe } from './spec.ts'

/** What a `oneOf` or `anyOf` means to someone filling in the form. */
export type Plan =
  /** It only judges answers that are asked anyway, or that `asks` adds. */
  | { kind: 'rule'; asks: Rule[] }
  /** The answer to `name` picks the branch. `asks` declares that question where only the branches do. */
  | { kind: 'follow-up'; name: string; asks: Rule[] }
  /** The citizen picks the branch. */
  | { kind: 'shapes'; shapes: Shape[] }

/** A rule's properties by name, those that it includes counted in. */
export const propertyIndex = memoised((rule: Rule) => {
  const index = new Map<string, Rule[]>()
  for (const part of closure(rule)) {
    for (const [name, property] of part.properties) index.set(name, [...(index.get(name) ?? []), property])
  }
  return index
})

export const requiredNames = memoised((rule: Rule) => new Set(closure(rule).flatMap((part) => part.required)))

const declared = (rules: Rule[], name: string) => rules.flatMap((rule) => propertyIndex(rule).get(name) ?? [])
const isTitled = (branch: Rule) => titleOf(closure(branch)) !== undefined
const kindOf = memoised((rule: Rule) => describe([rule]).kind)

/**
 * `around` are the rules in force at the fork. `first` are names to try first as the deciding question, and `used`
 * those that have decided all they can.
 */
export function planFork(keyword: string, branches: Rule[], around: Rule[], first: string[], used: string[]): Plan {
  const isStructured = (rule: Rule) => /group|list|choices|files/.test(kindOf(rule)) || possibleNames(rule).size > 0
  const shapes = (): Plan => ({
    kind: 'shapes',
    shapes: nameShapes(branches, (name) => declared(around, name).length > 0),
  })
  if (![...around, ...branches].some(isStructured))
    return fitsOneControl(branches) ? { kind: 'rule', asks: [] } : shapes()

  const shared = [...new Set([...first, ...branches.slice(0, 1).flatMap(declaredNames)])].filter(
    (name) => !used.includes(name) && branches.every((branch) => propertyIndex(branch).has(name)),
  )
  const isKnown = (name: string) => declared(around, name).length > 0
  const isListed = (name: string) =>
    tellsApart(branches, name, (rules) => choicesOf(rules)?.map(({ value }) => value) ?? exclusions(rules))
  const listed = shared.filter(isListed)
  const decider = listed.find((name) => first.includes(name)) ?? listed.find(isKnown) ?? listed[0]
  if (decider !== undefined)
    return { kind: 'follow-up', name: decider, asks: [decidingQuestion(decider, branches, around)] }

  const added = branches.map((branch) => [...possibleNames(branch)].filter((name) => !isKnown(name)))
  const onlyRequires = branches.every((branch) => possibleNames(branch).size === 0 && requiredNames(branch).size > 0)
  if (onlyRequires) return { kind: 'rule', asks: [askingFor(branches, around)] }
  if (branches.every(isTitled) || branches.some((branch) => !/group|text/.test(kindOf(branch)))) return shapes()
  if (branches.some((branch) => kindOf(branch) === 'text' && closure(branch).some((rule) => rule.types)))
    return shapes()
  if (added.every((names) => names.length === 0)) return { kind: 'rule', asks: [askingFor(branches, around)] }

  const ranged = shared.find((name) => isKnown(name) && tellsApart(branches, name, limitsOf))
  if (ranged !== undefined) return { kind: 'follow-up', name: ranged, asks: [] }
  // Branches that are nothing but conditions add their questions as conditions always do.
  if (branches.every((branch) => branch.if && declaredNames(branch).length === 0))
    return { kind: 'rule', asks: branches }
  const isDisjoint =
    new Set(added.flat()).size === added.flat().length && !closureOf(branches).some((rule) => rule.additionalProperties)
  return keyword === 'anyOf' && isDisjoint ? { kind: 'rule', asks: [askingFor(branches, around)] } : shapes()
}

/** Listed values fit one control, and so does plain text or a number with a few special values beside it. */
function fitsOneControl(branches: Rule[]): boolean {
  const open = branches.filter((branch) => !choicesOf([branch]))
  const isPlain = (branch: Rule) => /text|number/.test(kindOf(branch)) && !describe([branch]).check
  const hasYesNo = branches.some((branch) =>
    choicesOf([branch])?.some(({ value }) => typeof value !== 'string' && typeof value !== 'number'),
  )
  return open.length === 0 || (open.every(isPlain) && !hasYesNo && !(open.length > 1 && open.every(isTitled)))
}

function exclusions(rules: Rule[]): unknown {
  const values = closureOf(rules).flatMap(excludedValues)
  return values.length > 0 ? { not: values } : undefined
}

function limitsOf(rules: Rule[]): unknown {
  const limits = closureOf(rules).flatMap((rule) => [
    ...Object.entries(rule.assertions).filter(([keyword]) => keyword !== 'type'),
    ...(rule.not ? [rule.not.assertions] : []),
  ])
  return limits.length > 0 ? limits : undefined
}

/** Whether every branch says something about a property, and not all the same. */
function tellsApart(branches: Rule[], name: string, said: (rules: Rule[]) => unknown): boolean {
  const sayings = branches.map((branch) => said(declared([branch], name)))
  return sayings.every((saying) => saying !== undefined) && new Set(sayings.map(valueKey)).size > 1
}

/** Asks, without requiring them, for the properties that only the branches of a rule name. */
function askingFor(branches: Rule[], around: Rule[]): Rule {
  const holder = blankRule(-1, '')
  for (const branch of branches) {
    for (const name of [...declaredNames(branch), ...requiredNames(branch)]) {
      if (declared(around, name).length > 0 || holder.properties.has(name)) continue
      holder.properties.set(name, { ...blankRule(-1, ''), allOf: declared([branch], name) })
    }
  }
  return holder
}

/** One question that offers every branch's values, where the rules around the fork do not list them. */
function decidingQuestion(name: string, branches: Rule[], around: Rule[]): Rule {
  const holder = blankRule(-1, '')
  const needsNothing = (branch: Rule) =>
    [...requiredNames(branch)].every(
      (required) => required !== name && around.some((rule) => requiredNames(rule).has(required)),
    )
  if (branches.filter(needsNothing).length !== 1) holder.required = [name]
  const outer = declared(around, name)
  if (choicesOf(outer)) return holder

  const offered = branches.map((branch) => {
    const rules = declared([branch], name)
    const choices = choicesOf(rules)
    const labels = choices?.length === 1 ? titleOf(closure(branch)) : undefined
    return choices?.map((choice) => ({ ...choice, labels: choice.labels ?? labels }))
  })
  const choices = offered.every((list) => list !== undefined) ? distinct(offered.flat()) : undefined
  const written = outer.length > 0 ? [] : closureOf(declared(branches, name)).reverse()
  const question = blankRule(-1, '')
  question.values = choices?.map((choice) => choice.value)
  question.source = {
    title: lastText(written, (rule) => rule.source.title),
    enumNames: choices?.map((choice) => choice.labels),
  }
  question.directives = {
    __labels: lastText(written, (rule) => rule.directives.__labels),
    __hints: lastText(written, (rule) => rule.directives.__hints),
  }
  holder.properties.set(name, question)
  return holder
}
