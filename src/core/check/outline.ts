import { LIMITS } from '../limits.ts'
import { branchRules, reach, type Rule } from '../schema/rule.ts'

/** What applies whenever `rules` do. */
export const unconditional = (rules: Rule[]) =>
  reach(rules, (rule) => (rule.ref ? [rule.ref, ...rule.allOf] : rule.allOf))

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
  readonly declared: Rule[]
  /** The rules that may describe it, in any branch. */
  readonly rules: Rule[]
  /** Those that always do. */
  readonly sure: Rule[]
  #properties?: Map<string, Slot>
  #rows?: Slot[]
  #required?: Set<string>
  #types?: Set<string>

  constructor(declared: Rule[], sure: Rule[], place?: { parent: Slot; name: string; isRow?: boolean }) {
    this.parent = place?.parent
    this.name = place?.name ?? ''
    this.isRow = place?.isRow ?? false
    this.declared = declared
    this.rules = reach(declared, branchRules)
    this.sure = unconditional(sure)
  }

  get properties(): Map<string, Slot> {
    return (this.#properties ??= this.#group(false, (rule) => [
      ...rule.properties,
      ...rule.required.map((name): [string] => [name]),
      ...[...rule.patterns.map((entry) => entry.rule), rule.additionalProperties]
        .filter((extra) => extra !== undefined && Object.keys(extra.source).length > 0)
        .map((extra): [string, Rule?] => ['*', extra]),
    ]))
  }

  get rows(): Slot[] {
    return (this.#rows ??= [
      ...this.#group(true, (rule) => [
        ...rule.prefixItems.map((row, index): [string, Rule] => [String(index), row]),
        ...(rule.items && !rule.items.never ? [['[]', rule.items] satisfies [string, Rule]] : []),
      ]).values(),
    ])
  }

  /** The types that it may have, besides null. With none stated they follow from its keywords, and last it is text. */
  get types(): Set<string> {
    if (this.#types) return this.#types
    const stated = (rules: Rule[]) => rules.flatMap((rule) => rule.types ?? [])
    const implied = () =>
      this.rules.flatMap((rule) => [
        ...(rule.properties.size + rule.required.length + rule.patterns.length > 0 || rule.additionalProperties
          ? ['object']
          : []),
        ...(rule.items || rule.prefixItems.length > 0 ? ['array'] : []),
        ...(rule.values ?? []).map((value) => (value === null ? 'null' : typeof value)),
      ])
    const types = [stated(this.sure), stated(this.rules), implied()].find((list) => list.length > 0) ?? ['string']
    return (this.#types = new Set(types.filter((type) => type !== 'null')))
  }

  /** Whether the object around it always requires it. */
  get isRequired(): boolean {
    const { parent } = this
    if (!parent) return false
    return (parent.#required ??= new Set(parent.sure.flatMap((rule) => rule.required))).has(this.name)
  }

  /** As a selector would name it. */
  get path(): string {
    const outer = this.parent?.path ?? ''
    if (this.isRow) return this.name === '[]' ? `${outer}[]` : `${outer}[${this.name}]`
    return outer ? `${outer}.${this.name}` : this.name
  }

  /** The rules that carry a directive. */
  carriers(directive: string): Rule[] {
    return this.rules.filter((rule) => rule.directives[directive] !== undefined)
  }

  #group(isRow: boolean, partsOf: (rule: Rule) => [string, Rule?][]): Map<string, Slot> {
    const sure = new Set(this.sure)
    const groups = new Map<string, { declared: Rule[]; sure: Rule[] }>()
    for (const rule of this.types.has(isRow ? 'array' : 'object') ? this.rules : []) {
      for (const [name, part] of partsOf(rule)) {
        const group = groups.get(name) ?? { declared: [], sure: [] }
        groups.set(name, group)
        if (part) group.declared.push(part)
        if (part && sure.has(rule) && name !== '*') group.sure.push(part)
      }
    }
    return new Map(
      [...groups].map(([name, group]) => [name, new Slot(group.declared, group.sure, { parent: this, name, isRow })]),
    )
  }
}

/** Every slot of a form, in the order of its pages. Recursion is followed twice, so that `../` is seen from inside it. */
export function outline(root: Rule): [Slot, ...Slot[]] {
  const opened = new Map<Rule, number>()
  const slots: [Slot, ...Slot[]] = [new Slot([root], [root])]
  const waiting: Slot[] = []
  for (let slot: Slot | undefined = slots[0]; slot && slots.length < 2 * LIMITS.questions; slot = waiting.pop()) {
    if (slot.parent) slots.push(slot)
    if (slot.rules.some((rule) => rule.recursive)) {
      if (slot.rules.every((rule) => (opened.get(rule) ?? 0) >= 2)) continue
      for (const rule of slot.rules) opened.set(rule, (opened.get(rule) ?? 0) + 1)
    }
    for (const part of [...slot.properties.values(), ...slot.rows].reverse()) waiting.push(part)
  }
  return slots
}
