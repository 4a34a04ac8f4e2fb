import { canonicalJson, listOf, member, type JsonObject } from '../json.ts'
import { readableName, readLabels, UNDETERMINED, type Labels } from '../labels.ts'
import { closure, closureOf, liveBranches } from '../schema/closure.ts'
import type { Rule } from '../schema/rule.ts'
import type { Choice } from './question.ts'
import { uiOption } from './ui-schema.ts'

export const valueKey = (value: unknown) => (typeof value === 'string' ? `"${value}` : canonicalJson(value))

export function distinct(choices: Choice[]): Choice[] {
  const seen = new Set<string>()
  return choices.filter(({ value }) => !seen.has(valueKey(value)) && seen.add(valueKey(value)))
}

/** The most specific of some text that rules carry. */
export function lastText(rules: Rule[], pick: (rule: Rule) => unknown): Labels | undefined {
  return rules.map((rule) => readLabels(pick(rule))).findLast(Boolean)
}

export function titleOf(rules: Rule[]): Labels | undefined {
  return lastText(rules, (rule) => rule.directives.__labels) ?? lastText(rules, (rule) => rule.source.title)
}

/** The values that a rule rules out with a plain `not`. */
export function excludedValues(rule: Rule): unknown[] {
  return rule.not && Object.keys(rule.not.assertions).length === 1 ? (rule.not.values ?? []) : []
}

function listedBy(rule: Rule): Choice[][] {
  const lists: Choice[][] = []
  const names = listOf(rule.source.enumNames)
  if (rule.values) lists.push(rule.values.map((value, index) => ({ value, labels: readLabels(names[index]) })))
  if (rule.types?.filter((type) => type !== 'null').join() === 'boolean')
    lists.push([{ value: true }, { value: false }])
  for (const branches of rule.forks.map(liveBranches).filter((live) => live.length > 1)) {
    const offered = branches.map(branchChoices)
    if (offered.every((choices) => choices !== undefined)) lists.push(distinct(offered.flat()))
  }
  return lists
}

/** A branch with a single value lends it its title. */
function branchChoices(branch: Rule): Choice[] | undefined {
  const choices = choicesOf([branch])
  const labels = choices?.length === 1 ? titleOf(closure(branch)) : undefined
  return labels ? choices?.map((choice) => ({ ...choice, labels })) : choices
}

/** The answers that all these rules allow, or nothing where they leave the answer open. */
export function choicesOf(given: Rule[]): Choice[] | undefined {
  const rules = closureOf(given)
  const lists = rules.flatMap(listedBy).map((list) => new Map(list.map((choice) => [valueKey(choice.value), choice])))
  const excluded = new Set([null, '', ...rules.flatMap(excludedValues)].map(valueKey))
  const [first] = lists
  if (!first) return undefined
  return [...first]
    .filter(([key]) => !excluded.has(key) && lists.every((list) => list.has(key)))
    .map(([key, { value }]) => ({
      value,
      labels:
        lastText(rules, (rule) => member(rule.directives.__enumLabels, String(value))) ??
        lists.map((list) => list.get(key)?.labels).findLast(Boolean),
    }))
}

/** Labels for a choice that has none of its own: from the uiSchema, or the value, made readable if it is a code name. */
export function fallbackLabels(choice: Choice, index: number, ui: JsonObject): Labels {
  const names = uiOption(ui, 'enumNames')
  const text = typeof choice.value === 'string' ? choice.value : JSON.stringify(choice.value)
  const isCodeName = !choice.source && /^[a-z]{2,}([_-][a-z]+|[A-Z][a-z]+)+$/.test(text)
  return (
    readLabels(member(names, Array.isArray(names) ? index : text)) ?? {
      [UNDETERMINED]: isCodeName ? readableName(text) : text,
    }
  )
}
