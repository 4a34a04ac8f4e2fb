import { LIMITS } from '../../limits.ts'
import { branchNodes, reachableNodes, type SchemaNode } from '../../schema/node.ts'

/** What applies whenever `nodes` do. */
export const unconditional = (nodes: SchemaNode[]) =>
  reachableNodes(nodes, (node) => (node.ref ? [node.ref, ...node.allOf] : node.allOf))

/**
 * One place for an answer, with all that any branch says about it. A directive is judged against this and not its own
 * node, since the type may be behind a `$ref`, and a definition means something else at each place that uses it.
 */
export class Slot {
  readonly parent?: Slot
  /** A property's name, a tuple's position, `[]` for any row, or `*` for a property of any name. */
  readonly name: string
  readonly isRow: boolean
  /** The nodes written for this place. None for a name that is only required. */
  readonly declared: SchemaNode[]
  /** The nodes that may describe it, in any branch. */
  readonly nodes: SchemaNode[]
  /** Those that always do. */
  readonly sure: SchemaNode[]
  #properties?: Map<string, Slot>
  #rows?: Slot[]
  #required?: Set<string>
  #types?: Set<string>

  constructor(declared: SchemaNode[], sure: SchemaNode[], place?: { parent: Slot; name: string; isRow?: boolean }) {
    this.parent = place?.parent
    this.name = place?.name ?? ''
    this.isRow = place?.isRow ?? false
    this.declared = declared
    this.nodes = reachableNodes(declared, branchNodes)
    this.sure = unconditional(sure)
  }

  get properties(): Map<string, Slot> {
    return (this.#properties ??= this.#group(false, (node) => [
      ...node.properties,
      ...node.required.map((name): [string] => [name]),
      ...[...node.patterns.map((entry) => entry.node), node.additionalProperties]
        .filter((extra) => extra !== undefined && Object.keys(extra.source).length > 0)
        .map((extra): [string, SchemaNode?] => ['*', extra]),
    ]))
  }

  get rows(): Slot[] {
    return (this.#rows ??= [
      ...this.#group(true, (node) => [
        ...node.prefixItems.map((row, index): [string, SchemaNode] => [String(index), row]),
        ...(node.items && !node.items.never ? [['[]', node.items] satisfies [string, SchemaNode]] : []),
      ]).values(),
    ])
  }

  /** The types that it may have, besides null. With none stated they follow from its keywords, and last it is text. */
  get types(): Set<string> {
    if (this.#types) return this.#types
    const stated = (nodes: SchemaNode[]) => nodes.flatMap((node) => node.types ?? [])
    const implied = () =>
      this.nodes.flatMap((node) => [
        ...(node.properties.size + node.required.length + node.patterns.length > 0 || node.additionalProperties
          ? ['object']
          : []),
        ...(node.items || node.prefixItems.length > 0 ? ['array'] : []),
        ...(node.values ?? []).map((value) => (value === null ? 'null' : typeof value)),
      ])
    const types = [stated(this.sure), stated(this.nodes), implied()].find((list) => list.length > 0) ?? ['string']
    return (this.#types = new Set(types.filter((type) => type !== 'null')))
  }

  /** Whether the object around it always requires it. */
  get isRequired(): boolean {
    const { parent } = this
    if (!parent) return false
    return (parent.#required ??= new Set(parent.sure.flatMap((node) => node.required))).has(this.name)
  }

  /** As a selector would name it. */
  get path(): string {
    const outer = this.parent?.path ?? ''
    if (this.isRow) return this.name === '[]' ? `${outer}[]` : `${outer}[${this.name}]`
    return outer ? `${outer}.${this.name}` : this.name
  }

  /** The nodes that carry a directive. */
  carriers(directive: string): SchemaNode[] {
    return this.nodes.filter((node) => node.directives[directive] !== undefined)
  }

  #group(isRow: boolean, partsOf: (node: SchemaNode) => [string, SchemaNode?][]): Map<string, Slot> {
    const sure = new Set(this.sure)
    const groups = new Map<string, { declared: SchemaNode[]; sure: SchemaNode[] }>()
    for (const node of this.types.has(isRow ? 'array' : 'object') ? this.nodes : []) {
      for (const [name, part] of partsOf(node)) {
        const group = groups.get(name) ?? { declared: [], sure: [] }
        groups.set(name, group)
        if (part) group.declared.push(part)
        if (part && sure.has(node) && name !== '*') group.sure.push(part)
      }
    }
    return new Map(
      [...groups].map(([name, group]) => [name, new Slot(group.declared, group.sure, { parent: this, name, isRow })]),
    )
  }
}

/** Every slot of a form, in the order of its pages. Recursion is followed twice, so that `../` is seen from inside it. */
export function outline(root: SchemaNode): [Slot, ...Slot[]] {
  const opened = new Map<SchemaNode, number>()
  const slots: [Slot, ...Slot[]] = [new Slot([root], [root])]
  const waiting: Slot[] = []
  for (let slot: Slot | undefined = slots[0]; slot && slots.length < 2 * LIMITS.questions; slot = waiting.pop()) {
    if (slot.parent) slots.push(slot)
    if (slot.nodes.some((node) => node.recursive)) {
      if (slot.nodes.every((node) => (opened.get(node) ?? 0) >= 2)) continue
      for (const node of slot.nodes) opened.set(node, (opened.get(node) ?? 0) + 1)
    }
    for (const part of [...slot.properties.values(), ...slot.rows].reverse()) waiting.push(part)
  }
  return slots
}
