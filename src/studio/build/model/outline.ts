import {
  childPointer,
  inUiOrder,
  isRecord,
  isWithin,
  isWrapped,
  listOf,
  member,
  memoised,
  parentPointer,
  outline as slotsOf,
  pointerKeys,
  readSchema,
  stringsOf,
  toDocument,
  unconditional,
  valueAt,
  type SchemaNode,
  type Slot,
} from '../../../core/tooling.ts'
import { askingOrder } from './asking-order.ts'
import { kindOf, type Kind } from './kinds.ts'

/** A question, or the form itself. Every pointer leads into the document as it is written. */
export interface Item {
  /** The pointer of its answer, without the numbers of rows. The form's is empty. */
  id: string
  name: string
  kind: Kind
  slot: Slot
  parent?: Item
  children: Item[]
  /** Where it is declared. A name that is only required has its parent's. */
  pointer: string
  /** Its declaration, and what always applies with that. */
  nodes: SchemaNode[]
  /** The node that has it among its `properties`. */
  holder?: string
  isConditional: boolean
  /** The sibling whose answer raises it, and so comes just before it. */
  follows?: string
  /** The object that its own questions are in, if it can have any. */
  body?: { pointer: string; slot: Slot; certain: SchemaNode[] }
  /** Its entry in the uiSchema. */
  ui: string
}

export interface Step {
  id: string
  index: number
  pointer: string
  children: Item[]
}

export interface Outline {
  document: unknown
  /** Where the schema is in the document. */
  base: string
  root: Item
  /** Each before those inside it. */
  items: Map<string, Item>
  steps: Step[]
  slots: Slot[]
  brokenRefs: number
}

const UNFOLLOWABLE = ['schema_too_large', 'schema_too_deep', 'too_many_questions', 'circular_ref']

export const stepId = (index: number) => `step ${index}`
export const bodyUi = ({ kind, ui }: Item) => (kind === 'list' ? `${ui}/items` : ui)
export const isInside = (item: Item, other: Item) => isWithin(item.id, other.id)
export const isNumber = ({ slot: { types } }: Item) => types.has('number') || types.has('integer')

/** An item, then those around it. */
export const outwards = (item: Item | undefined): Item[] => (item ? [item, ...outwards(item.parent)] : [])

/** The steps and questions of a form. Nothing, for a document that cannot be followed as a schema. */
export function outlineOf(document: unknown): Outline | undefined {
  const schema = readSchema(toDocument(document).schema)
  if (schema.nodes.length === 0 || schema.faults.some(({ code }) => UNFOLLOWABLE.includes(code))) return undefined
  const base = isWrapped(document) ? '/schema' : ''
  const slots = slotsOf(schema.root)
  const [slot] = slots
  const isForm = slot.types.has('object') || (schema.root.types === undefined && kindOf(slot) === 'text')
  const root: Item = {
    id: '',
    name: '',
    kind: isForm ? 'form' : kindOf(slot) === 'list' ? 'list' : 'other',
    slot,
    children: [],
    pointer: base,
    nodes: slot.sure,
    isConditional: false,
    ui: '/uiSchema',
  }
  addChildren(root, document, base)
  const steps = stepsOf(root, base)
  if (steps.length > 0) root.children = steps.flatMap(({ children }) => children)
  const withParts = (item: Item): Item[] => [item, ...item.children.flatMap(withParts)]
  const items = new Map(withParts(root).map((item) => [item.id, item]))
  const brokenRefs = schema.faults.filter(({ code }) => code === 'broken_ref').length
  return { document, base, root, items, steps, slots, brokenRefs }
}

function bodyOf({ kind, slot, nodes, parent }: Item, base: string): Item['body'] {
  const [row] = slot.rows
  const inner = kind === 'list' ? row?.types.has('object') && row : (kind === 'group' || kind === 'form') && slot
  if (!inner) return undefined
  const own = kind === 'list' ? nodes.flatMap(({ items }) => items ?? []) : nodes
  const certain = unconditional([...own, ...inner.sure])
  const node = certain.find(({ source }) => source.properties) ?? certain.find(({ ref }) => !ref)
  const isRecursion = outwards(parent).some(({ body }) => node && body?.certain.includes(node) && node.recursive)
  return node && !isRecursion ? { pointer: base + node.pointer, slot: inner, certain } : undefined
}

function addChildren(parent: Item, document: unknown, base: string): void {
  const body = (parent.body = bodyOf(parent, base))
  if (!body) return
  const ui = base ? valueAt(document, bodyUi(parent)) : undefined
  const order = inUiOrder(askingOrder(body.certain, [...body.slot.properties.keys()]), isRecord(ui) ? ui : {})
  const holders = new Map<string, SchemaNode>()
  for (const node of [...body.certain, ...body.slot.nodes]) {
    for (const [name, part] of node.properties) if (!holders.has(name) && !part.never) holders.set(name, node)
  }
  const certain = new Set(body.certain)
  for (const { name, follows } of order) {
    const [slot, holder] = [body.slot.properties.get(name), holders.get(name)]
    if (!slot) continue
    const node = holder?.properties.get(name)
    const item: Item = {
      id: childPointer(parent.id, name),
      name,
      slot,
      parent,
      children: [],
      follows,
      kind: node ? kindOf(slot) : 'other',
      pointer: node ? base + node.pointer : body.pointer,
      nodes: node ? unconditional([node]) : [],
      holder: holder && base + holder.pointer,
      isConditional: holder !== undefined && !certain.has(holder),
      ui: childPointer(bodyUi(parent), name),
    }
    parent.children.push(item)
    addChildren(item, document, base)
  }
}

function stepsOf(root: Item, base: string): Step[] {
  const node = root.nodes.find(({ directives }) => directives.__steps !== undefined)
  const unlisted = new Map(root.children.map((child) => [child.name, child]))
  const take = (name: string) => {
    const child = unlisted.get(name)
    unlisted.delete(name)
    return child ?? []
  }
  return listOf(node?.directives.__steps).map((step, index, all) => ({
    id: stepId(index),
    index,
    pointer: `${base}${node?.pointer}/__metadata/__steps/${index}`,
    children: [
      ...stringsOf(member(step, 'fields')).flatMap(take),
      ...(index === all.length - 1 ? unlisted.values() : []),
    ],
  }))
}

export const stepOf = ({ steps }: Outline, item: Item) => steps.find(({ children }) => children.includes(item))

/** The step with this id, or the one that asks the question with it, however deep that is. */
export const stepAround = ({ steps }: Outline, id: string) =>
  steps.find((step) => step.id === id || step.children.some((child) => isWithin(id, child.id)))

/** The question that an answer's pointer belongs to, in whichever row. */
export function itemForAnswer({ root }: Outline, pointer: string): Item {
  const child = (item: Item, key: string) => item.children.find(({ name }) => name === key) ?? item
  return pointerKeys(pointer).reduce(child, root)
}

const idsByPointer = memoised(({ steps, items, base }: Outline) => {
  const declared = [...items.values()].flatMap(({ id, slot }) =>
    slot.nodes.map((node) => [base + node.pointer, id] as const),
  )
  return new Map([...declared.reverse(), ...steps.map(({ pointer, id }) => [pointer, id] as const)])
})

/** The step or question that a place in the document describes. */
export function idAt(outline: Outline, pointer: string): string {
  return idsByPointer(outline).get(pointer) ?? (pointer && idAt(outline, parentPointer(pointer)))
}
