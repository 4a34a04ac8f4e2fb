// Where a question's condition is written, and moving the question in and out of it.
import {
  childPointer,
  isRecord,
  listOf,
  parentPointer,
  reachableNodes,
  sameAnswerNodes,
  valueAt,
  type SchemaNode,
} from '../../../core/tooling.ts'
import { insert, lastKey, move, remove, set } from '../../../authoring/edits/edit.ts'
import { readCondition, writeCondition, type Condition } from './condition.ts'
import { Draft, type Outcome } from './draft.ts'
import { isInside, outwards, type Item, type Outline } from './outline.ts'
import { isRequired, setRequired } from './settings.ts'

/** A node with `if` and `then`, about the body of `scope`. */
export interface Branch {
  pointer: string
  scope: Item
}

/** When a question is asked. `elsewhere` is for rules that no sentence says, and leads to them. */
export type Asking =
  | { when: 'always' }
  | { when: 'condition'; condition: Condition; branch: Branch }
  | { when: 'elsewhere'; pointer: string }

const wayInto = ({ name, kind }: Item) => childPointer('', 'properties', name, ...(kind === 'list' ? ['items'] : []))

/** The branch whose `then` is, or leads down to, a node that describes the body of `scope`. */
export function branchOf(base: string, scope: Item | undefined, holder: string): Branch | undefined {
  if (!scope) return undefined
  const node = scope.body?.certain.find((other) => other.if && other.then && base + other.then.pointer === holder)
  if (node) return { pointer: base + node.pointer, scope }
  const way = wayInto(scope)
  return holder.endsWith(way) ? branchOf(base, scope.parent, holder.slice(0, -way.length)) : undefined
}

export function askingOf(outline: Outline, item: Item): Asking {
  const { parent, holder, name } = item
  if (!parent?.body || holder === undefined) return { when: 'always' }
  const { certain, slot } = parent.body
  const bans = ({ not }: SchemaNode) =>
    not && reachableNodes([not], sameAnswerNodes).some(({ required }) => required.includes(name))
  const hasASay = (node: SchemaNode) =>
    node.properties.has(name) ||
    bans(node) ||
    (node.required.includes(name) && (item.isConditional || !certain.includes(node)))
  const other = slot.nodes.find((node) => outline.base + node.pointer !== holder && hasASay(node))
  if (other) return { when: 'elsewhere', pointer: outline.base + other.pointer }
  if (!item.isConditional) return { when: 'always' }
  const branch = branchOf(outline.base, parent, holder)
  const condition = branch && readCondition(valueAt(outline.document, `${branch.pointer}/if`), branch.scope)
  return condition ? { when: 'condition', condition, branch } : { when: 'elsewhere', pointer: holder }
}

/** The objects that a condition on an item can be written in, from its own outwards. */
function scopesOf({ parent }: Item): Item[] {
  const around = outwards(parent)
  // A branch further out would ask a conditional group for its own reasons, or take a question out of a shared definition.
  const last = around.findIndex(
    ({ isConditional, pointer, body }) => isConditional || !body?.pointer.startsWith(pointer),
  )
  return last < 0 ? around : around.slice(0, last + 1)
}

/** An `if` can look into groups, but not into rows. */
const canSee = (scope: Item, { parent }: Item): boolean =>
  parent === scope || (parent?.kind === 'group' && canSee(scope, parent))

/** The questions that an item's condition can be about. None that waits for the item itself is among them. */
export function subjectsFor(outline: Outline, item: Item): Item[] {
  const scopes = scopesOf(item)
  const waits = new Map<Item, boolean>([[item, true]])
  function waitsForItem(other: Item | undefined): boolean {
    if (!other) return false
    if (!waits.has(other)) {
      waits.set(other, false)
      const asking = other.isConditional ? askingOf(outline, other) : undefined
      const subjects = asking?.when === 'condition' ? asking.condition.tests.map(({ subject }) => subject) : []
      waits.set(other, [other.parent, ...subjects].some(waitsForItem))
    }
    return waits.get(other) === true
  }
  return [...outline.items.values()].filter(
    (other) =>
      !['form', 'group', 'guidance', 'other'].includes(other.kind) &&
      !isInside(item, other) &&
      scopes.some((scope) => canSee(scope, other)) &&
      !waitsForItem(other),
  )
}

/** Whether a branch does nothing but ask one question. */
function asksOnly(outline: Outline, { pointer }: Branch, item: Item): boolean {
  const draft = new Draft(outline)
  draft.drop(`${item.holder}/required`, item.name)
  draft.prune(item.pointer, pointer)
  return draft.at(`${pointer}/then`) === undefined && draft.at(`${pointer}/else`) === undefined
}

/** Removes what is left of a branch once `holder` has lost its last question. */
export function clearBranch(draft: Draft, { pointer }: Branch, holder: string): void {
  if (draft.isEmpty(`${holder}/properties`)) draft.prune(`${holder}/properties`, pointer)
  if (draft.at(`${pointer}/then`) !== undefined || draft.at(`${pointer}/else`) !== undefined) return
  const list = parentPointer(pointer)
  const branch = draft.at(pointer)
  const isWholeRow = lastKey(list) === 'allOf' && isRecord(branch) && Object.keys(branch).length === 1
  draft.add(remove(!isWholeRow ? `${pointer}/if` : listOf(draft.at(list)).length > 1 ? pointer : list))
}

/** Asks a question under a condition, or always if that has no tests. */
export function setCondition(outline: Outline, item: Item, condition: Condition): Outcome {
  const { parent, holder } = item
  const asking = askingOf(outline, item)
  if (asking.when === 'elsewhere') return { refused: 'unwritable', pointer: asking.pointer }
  const isAlways = condition.tests.length === 0
  if (!parent?.body || holder === undefined || (isAlways && asking.when === 'always')) return []
  const scopes = scopesOf(item)
  const scope = scopes.find((one) => condition.tests.every(({ subject }) => canSee(one, subject)))
  if (!scope?.body) return { refused: 'mixedRows' }
  const old = asking.when === 'condition' ? asking.branch : undefined
  const test = writeCondition(condition, scope)
  if (!isAlways && old?.scope === scope && asksOnly(outline, old, item)) return [set(`${old.pointer}/if`, test)]
  // `additionalProperties` does not look into branches, so it would refuse the question there.
  const closed = parent.body.certain.find(({ source }) => (source.additionalProperties ?? true) !== true)
  if (closed && !isAlways)
    return { refused: 'unwritable', pointer: `${outline.base}${closed.pointer}/additionalProperties` }

  const draft = new Draft(outline)
  const list = `${scope.body.pointer}/allOf`
  const way = scopes.slice(0, scopes.indexOf(scope)).reverse().map(wayInto).join('')
  const target = isAlways ? parent.body.pointer : `${list}/${listOf(draft.at(list)).length}/then${way}`
  draft.add(...setRequired(outline, item, false))
  if (!isAlways) draft.add(insert(list, { if: test }), set(`${target}/properties`, {}))
  const next = parent.children.slice(parent.children.indexOf(item) + 1).find((other) => other.holder === target)
  draft.add(move(item.pointer, `${target}/properties`, next?.name))
  if (isRequired(outline, item)) draft.add(insert(`${target}/required`, item.name))
  if (old) clearBranch(draft, old, holder)
  return draft.edits
}
