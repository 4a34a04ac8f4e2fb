import { canonicalJson, listOf, member, type JsonObject } from '../../json.ts'
import { readableName, readLabels, UNDETERMINED, type Labels } from '../../labels.ts'
import { closure, closureOf, liveBranches } from '../../schema/closure.ts'
import type { SchemaNode } from '../../schema/node.ts'
import type { Choice } from '../question.ts'
import { uiOption } from './ui-schema.ts'
import { enumLabelsOf } from '../../directives/enum-labels/choice-labels.ts'
import { lastText } from '../../schema/node-values.ts'

export const valueKey = (value: unknown) => (typeof value === 'string' ? `"${value}` : canonicalJson(value))

export function distinct(choices: Choice[]): Choice[] {
  const seen = new Set<string>()
  return choices.filter(({ value }) => !seen.has(valueKey(value)) && seen.add(valueKey(value)))
}

export function titleOf(nodes: SchemaNode[]): Labels | undefined {
  return lastText(nodes, (node) => node.directives.__labels) ?? lastText(nodes, (node) => node.source.title)
}

/** The values that a node rules out with a plain `not`. */
export function excludedValues(node: SchemaNode): unknown[] {
  return node.not && Object.keys(node.not.assertions).length === 1 ? (node.not.values ?? []) : []
}

function listedBy(node: SchemaNode): Choice[][] {
  const lists: Choice[][] = []
  const names = listOf(node.source.enumNames)
  if (node.values) lists.push(node.values.map((value, index) => ({ value, labels: readLabels(names[index]) })))
  if (node.types?.filter((type) => type !== 'null').join() === 'boolean')
    lists.push([{ value: true }, { value: false }])
  for (const branches of node.unions.map(liveBranches).filter((live) => live.length > 1)) {
    const offered = branches.map(branchChoices)
    if (offered.every((choices) => choices !== undefined)) lists.push(distinct(offered.flat()))
  }
  return lists
}

/** A branch with a single value lends it its title and its hint. */
function branchChoices(branch: SchemaNode): Choice[] | undefined {
  const choices = choicesOf([branch])
  const nodes = choices?.length === 1 ? closure(branch) : []
  return choices?.map(({ value, labels, hints }) => ({
    value,
    labels: titleOf(nodes) ?? labels,
    hints: lastText(nodes, (node) => node.directives.__hints) ?? hints,
  }))
}

/** The answers that all these nodes allow, or nothing where they leave the answer open. */
export function choicesOf(given: SchemaNode[]): Choice[] | undefined {
  const nodes = closureOf(given)
  const lists = nodes.flatMap(listedBy).map((list) => new Map(list.map((choice) => [valueKey(choice.value), choice])))
  const [first] = lists
  if (!first) return undefined
  const excluded = new Set([null, '', ...nodes.flatMap(excludedValues)].map(valueKey))
  return [...first]
    .filter(([key]) => !excluded.has(key) && lists.every((list) => list.has(key)))
    .map(([key, { value }]) => ({
      value,
      labels: enumLabelsOf(nodes, value) ?? lists.map((list) => list.get(key)?.labels).findLast(Boolean),
      hints: enumLabelsOf(nodes, value, '__enumHints') ?? lists.map((list) => list.get(key)?.hints).findLast(Boolean),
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
