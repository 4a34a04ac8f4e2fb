// What a schema's conditions and expressions give away about the answers that would make a difference.
import { compileExpression } from '../expressions/compile.ts'
import { allParts } from '../expressions/syntax.ts'
import { listOf, member } from '../json.ts'
import { unconditional, type Slot } from '../lint/outline/outline.ts'
import { memoised } from '../memoised.ts'
import { BOUND_KEYWORDS } from '../schema/assertions.ts'
import { reachableNodes, sameAnswerNodes, type SchemaNode } from '../schema/node.ts'
import type { Schema } from '../schema/read-schema.ts'

/** Every node that may judge or test a slot's answer, in any branch and under any `if` or `not`. */
export const nodesAbout: (slot: Slot) => SchemaNode[] = memoised((slot: Slot) => {
  const partsOf = (node: SchemaNode) =>
    slot.isRow ? [node.prefixItems[Number(slot.name)] ?? node.items, node.contains] : [node.properties.get(slot.name)]
  const fromAbove = (slot.parent ? nodesAbout(slot.parent) : []).flatMap(partsOf).filter((node) => node !== undefined)
  return reachableNodes([...slot.declared, ...fromAbove], sameAnswerNodes)
})

/** Those of them that may or may not hold while it is asked. */
export const testsOf = memoised((slot: Slot) => {
  const settled = slot.declared.length === 1 ? unconditional(slot.declared) : slot.sure
  return nodesAbout(slot).filter((node) => !settled.includes(node))
})

const namesTestedForPresence = memoised(
  (group: Slot) =>
    new Set([
      ...testsOf(group).flatMap((node) => node.required),
      ...nodesAbout(group).flatMap((node) => node.dependents.map(({ name }) => name)),
    ]),
)

/** Whether one answer may lead to another branch than a different answer does. */
export const isValueTested = (slot: Slot) =>
  testsOf(slot).length > 0 || slot.rows.some((row) => testsOf(row).length > 0)

/** Whether its answer, or having none, may decide a branch. */
export const isTested = (slot: Slot) =>
  isValueTested(slot) || (slot.parent !== undefined && namesTestedForPresence(slot.parent).has(slot.name))

export function limitsIn(nodes: SchemaNode[], keywords: readonly string[] = BOUND_KEYWORDS): number[] {
  const written = nodes.flatMap((node) => keywords.map((keyword) => node.assertions[keyword]))
  return [...new Set(written.filter((limit) => typeof limit === 'number'))]
}

/** All that a form's `__compute` and `__rules` mention. */
export interface ExpressionClues {
  /** The names that they read, and those of the questions that carry them. */
  names: Set<string>
  /** Their literals, and what computed answers are compared with. */
  numbers: number[]
  texts: string[]
}

export function expressionClues({ nodes }: Schema, slots: Slot[]): ExpressionClues {
  const sources = nodes.flatMap(({ directives }) => [
    directives.__compute,
    ...listOf(directives.__rules).map((rule) => member(rule, 'must')),
  ])
  const parts = sources
    .flatMap((source) => compileExpression(source) ?? [])
    .flatMap(({ expression }) => allParts(expression))
  const computed = slots.filter((slot) => slot.carriers('__compute').length > 0)
  const ruled = slots.filter((slot) => slot.carriers('__rules').length > 0)
  const compared = computed.flatMap(nodesAbout)
  const values = [
    ...parts.flatMap((part) => (part.kind === 'literal' ? part.value.valueOf() : [])),
    ...compared.flatMap((node) => node.values ?? []),
    ...limitsIn(compared),
  ]
  return {
    names: new Set([
      ...parts.flatMap((part) => (part.kind === 'name' ? part.keys : part.kind === 'answer' ? part.selector.keys : [])),
      ...[...computed, ...ruled].map(nameOf),
    ]),
    numbers: [...new Set(values.filter((value) => typeof value === 'number'))],
    texts: [...new Set(values.filter((value) => typeof value === 'string'))],
  }
}

/** A row goes by its list's name. */
export const nameOf = (slot: Slot): string => (slot.isRow && slot.parent ? nameOf(slot.parent) : slot.name)
