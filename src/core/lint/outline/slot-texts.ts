import type { SchemaNode } from '../../schema/node.ts'
import type { Slot } from './outline.ts'

/** A choice, with the node that lists it. */
export interface ListedChoice {
  key: string
  node: SchemaNode
  /** Whether that node is for this choice alone, and so takes `__labels`. */
  isOwnNode: boolean
}

/** The choices that a question offers; those of a list are its rows'. */
export function listedChoices(slot: Slot): ListedChoice[] {
  const branches = new Set(slot.nodes.flatMap((node) => node.unions.flatMap((union) => union.branches)))
  const own = slot.nodes.flatMap((node) =>
    (node.values ?? [])
      .filter((value) => typeof value !== 'object')
      .map((value) => ({ key: String(value), node, isOwnNode: branches.has(node) && node.values?.length === 1 })),
  )
  return [...own, ...slot.rows.filter((row) => !row.types.has('array')).flatMap(listedChoices)]
}

/** The nodes whose `__labels` name the question itself, and not one of its choices or shapes. */
export function labelCarriers(slot: Slot): SchemaNode[] {
  const branches = new Set(
    slot.nodes.flatMap((node) => node.unions.flatMap((union) => (union.branches.length > 1 ? union.branches : []))),
  )
  const carriers = slot.carriers('__labels')
  const outside = carriers.filter((node) => !branches.has(node))
  const isNullable = slot.nodes.some((node) => branches.has(node) && node.types?.join() === 'null')
  return outside.length === 0 && isNullable ? carriers.filter((node) => !node.values) : outside
}

/** Whether a citizen sees a label for it. Rows go by their list's. */
export function isLabelled(slot: Slot): boolean {
  const isFixed = slot.sure.some((node) => node.never || (node.values?.length === 1 && node.values[0] !== true))
  return (
    !slot.isRow && slot.name !== '*' && slot.declared.some((node) => !node.never) && slot.types.size > 0 && !isFixed
  )
}

/** The slots that hold the labels of one's choices: itself, and the list that it is a row of. */
export const withList = (slot: Slot) => (slot.isRow && slot.parent ? [slot, slot.parent] : [slot])
