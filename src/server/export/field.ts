import {
  branchNodes,
  buildSpec,
  declaredNames,
  fallbackLabels,
  inUiOrder,
  isMoment,
  memoised,
  propertyNodes,
  reachableNodes,
  readForm,
  readLabels,
  rowNodes,
  rowUi,
  sameJson,
  uiAt,
  uiOption,
  valueKey,
  type FormDocument,
  type JsonObject,
  type Labels,
  type MomentType,
  type QuestionSpec,
  type SchemaNode,
} from '../../core/tooling.ts'

export interface Option {
  labels: Labels
  /** Whether the author wrote the labels, which otherwise only repeat the value. */
  isWorded: boolean
}

const specOf = memoised((node: SchemaNode) => buildSpec([node]))

/** One version's fields, by their uiSchema and nodes, so that a recursive form has only so many. */
type KnownFields = Map<JsonObject, Map<string, Field>>

/** What one version of a form says about an answer, in whichever branch it is asked. */
export class Field {
  readonly labels: Labels | undefined
  /** What the form asks for when nothing else is answered. Undefined where it says nothing. */
  readonly kind: QuestionSpec['kind'] | undefined
  readonly momentType: MomentType | undefined
  readonly unit: Labels | undefined
  /** By `valueKey`. */
  readonly options: Map<string, Option>
  /** With options that are the same for every citizen. */
  readonly isMultipleChoice: boolean
  /** How many positions it has as a tuple. */
  readonly positions: number
  readonly isRecursive: boolean
  /** The members that it declares, in the order of the page. */
  readonly names: ReadonlySet<string>
  readonly #nodes: SchemaNode[]
  readonly #ui: JsonObject
  readonly #known: KnownFields
  readonly #members = new Map<string, Field>()
  #row: Field | undefined

  constructor(own: SchemaNode[], ui: JsonObject, known: KnownFields = new Map()) {
    ;[this.#nodes, this.#ui, this.#known] = [reachableNodes(own, branchNodes), ui, known]
    const [ownSpecs, specs] = [own.map(specOf), this.#nodes.map(specOf)]
    this.labels =
      ownSpecs.find((spec) => spec.labels)?.labels ??
      readLabels(uiOption(ui, 'title')) ??
      ownSpecs.find((spec) => spec.title)?.title
    this.kind = ownSpecs[0]?.kind
    this.momentType = specs.map((spec) => spec.kind).find(isMoment)
    const units = specs.map((spec) => spec.unit).filter(Boolean)
    // Where it depends on another answer, no heading would be true of every row.
    this.unit = units.every((unit) => sameJson(unit, units[0])) ? units[0] : undefined
    this.options = optionsOf(specs, ui)
    this.isMultipleChoice = specs.some((spec) => spec.kind === 'choices' && !spec.enumFrom)
    this.positions = this.#nodes.reduce((most, node) => Math.max(most, node.prefixItems.length), 0)
    this.isRecursive = own.some((node) => node.recursive)
    const declared = this.#nodes.flatMap(declaredNames).map((name) => ({ name }))
    this.names = new Set(inUiOrder(declared, ui).map(({ name }) => name))
  }

  member(name: string): Field {
    const member = this.#members.get(name) ?? this.#within((node) => propertyNodes(node, name), uiAt(this.#ui, name))
    if (this.names.has(name)) this.#members.set(name, member)
    return member
  }

  row(index: number): Field {
    const find = () => this.#within((node) => rowNodes(node, index), rowUi(this.#ui, index))
    return index < this.positions ? find() : (this.#row ??= find())
  }

  #within(nodesOf: (node: SchemaNode) => SchemaNode[], ui: JsonObject): Field {
    const nodes = [...new Set(this.#nodes.flatMap(nodesOf))].filter((node) => !node.never)
    const key = nodes.map(({ id }) => id).join()
    const byNodes = this.#known.get(ui) ?? new Map<string, Field>()
    const field = byNodes.get(key) ?? new Field(nodes, ui, this.#known)
    this.#known.set(ui, byNodes.set(key, field))
    return field
  }
}

function optionsOf(specs: QuestionSpec[], ui: JsonObject): Map<string, Option> {
  const options = new Map<string, Option>()
  const hasUiNames = uiOption(ui, 'enumNames') !== undefined
  for (const { choices = [] } of specs) {
    for (const [index, choice] of choices.entries()) {
      if (options.get(valueKey(choice.value))?.isWorded) continue
      const labels = choice.labels ?? fallbackLabels(choice, index, ui)
      options.set(valueKey(choice.value), { labels, isWorded: hasUiNames || choice.labels !== undefined })
    }
  }
  return options
}

/** A version that can no longer be read says nothing, and its answers are exported as they are. */
export function readFields(document: FormDocument = { schema: {} }): { root: Field; zone: string } {
  const { schema, zone } = readForm(document)
  if (schema.faults.length > 0) return readFields()
  return { root: new Field([schema.root], document.uiSchema ?? {}), zone }
}
