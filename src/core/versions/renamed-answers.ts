import { isEnvelope } from '../evaluate/branches/shapes.ts'
import type { Question } from '../evaluate/question.ts'
import { takesExtra } from '../evaluate/tree/group-members.ts'
import { isRecord, member, stringsOf, type JsonObject } from '../json.ts'
import { LIMITS } from '../limits.ts'
import { memoised } from '../memoised.ts'
import { childPointer } from '../pointer.ts'
import { branchNodes, reachableNodes, type SchemaNode } from '../schema/node.ts'
import { propertyNodes, rowNodes } from '../schema/parts.ts'
import type { Schema } from '../schema/read-schema.ts'

/** Whether a node has a use for a name that it does not declare. */
type UsesName = (node: SchemaNode, name: string) => boolean

const usesNone: UsesName = () => false
const asksUndeclared: UsesName = (node, name) => node.required.includes(name) || takesExtra([node], name)

/** One place for an answer, under whatever condition. Its parts are worked out once, however many rows there are. */
class Place {
  readonly #nodes: SchemaNode[]
  readonly #usesName: UsesName
  readonly #parts = new Map<string | number, Place>()
  #newNames?: Map<string, string>

  constructor(nodes: SchemaNode[], usesName: UsesName) {
    this.#usesName = usesName
    this.#nodes = reachableNodes(nodes, branchNodes)
  }

  get isDescribed(): boolean {
    return this.#nodes.length > 0
  }

  /** A property by its name, or a row by its index. */
  part(key: string | number): Place {
    const shared = typeof key === 'number' && this.#nodes.every((node) => key >= node.prefixItems.length) ? -1 : key
    const part =
      this.#parts.get(shared) ??
      new Place(
        this.#nodes.flatMap((node) => (typeof key === 'number' ? rowNodes(node, key) : propertyNodes(node, key))),
        this.#usesName,
      )
    this.#parts.set(shared, part)
    return part
  }

  /** The new name for each of these that has one. Nothing is moved onto another answer, or out of a question that remains. */
  renames(answered: string[]): Map<string, string> {
    const taken = new Set(answered)
    const renames = new Map<string, string>()
    for (const [earlier, name] of (this.#newNames ??= this.#findNewNames())) {
      if (!taken.has(earlier) || taken.has(name)) continue
      renames.set(earlier, name)
      taken.add(name)
    }
    return renames
  }

  #findNewNames(): Map<string, string> {
    const declared = new Set(this.#nodes.flatMap((node) => [...node.properties.keys()]))
    const earlierNames = (name: string) =>
      this.part(name).#nodes.flatMap((node) => stringsOf(node.directives.__renamedFrom))
    const pairs = [...declared].flatMap((name) => earlierNames(name).map((earlier) => [earlier, name] as const))
    const isInUse = (name: string) => declared.has(name) || this.#nodes.some((node) => this.#usesName(node, name))
    return new Map(pairs.filter(([earlier]) => !isInUse(earlier)))
  }
}

export const hasRenames = memoised(({ nodes }: Schema) => nodes.some((node) => node.directives.__renamedFrom))

const rootOf = (schema: Schema, usesName = usesNone) => new Place(hasRenames(schema) ? [schema.root] : [], usesName)

/** Typed or clean answers with each `__renamedFrom` followed. What has no rename in it keeps its identity. */
export function withCurrentNames(schema: Schema, answers: unknown): unknown {
  return renamed(answers, rootOf(schema), 0)
}

/**
 * The same for answers of any version, the current one included. An earlier name is followed only where its answer would
 * otherwise be dropped, so an entry that the citizen has named keeps its name.
 */
export function withoutEarlierNames(schema: Schema, answers: unknown): unknown {
  return renamed(answers, rootOf(schema, asksUndeclared), 0)
}

function renamed(value: unknown, place: Place, depth: number): unknown {
  // Answers that are deeper than this are refused when they are judged.
  if (!place.isDescribed || depth > 3 * LIMITS.levels) return value
  const within = (part: unknown, at: Place) => renamed(part, at, depth + 1)
  if (Array.isArray(value)) {
    const rows = value.map((row, index) => within(row, place.part(index)))
    return rows.every((row, index) => row === value[index]) ? value : rows
  }
  if (isEnvelope(value)) {
    const __value = within(value.__value, place)
    const __kept = value.__kept && mapEntries(value.__kept, (shape, kept) => [shape, within(kept, place)])
    return __value === value.__value && __kept === value.__kept ? value : { ...value, __value, __kept }
  }
  if (!isRecord(value)) return value
  const renames = place.renames(Object.keys(value).filter((name) => value[name] !== undefined))
  return mapEntries(value, (key, part) => {
    const name = renames.get(key) ?? key
    return [name, typeof part === 'object' ? within(part, place.part(name)) : part]
  })
}

function mapEntries(record: JsonObject, map: (key: string, value: unknown) => [string, unknown]): JsonObject {
  const entries = Object.entries(record).flatMap(([key, value]) => (value === undefined ? [] : [map(key, value)]))
  return entries.every(([key, value]) => member(record, key) === value) ? record : Object.fromEntries(entries)
}

/** The questions of an earlier version under the names that `schema` gives them, each with the one that it stands for. */
export function renameQuestions(
  schema: Schema,
  root: Question,
): { root: Question; originals: Map<Question, Question> } {
  const originals = new Map<Question, Question>()
  function visit(question: Question, place: Place, name: string, pointer: string): Question {
    const isList = question.kind === 'list'
    const renames = place.renames(question.children.map((child) => child.name))
    const children = question.children.map((child) => {
      const childName = renames.get(child.name) ?? child.name
      return visit(
        child,
        place.part(isList ? Number(childName) : childName),
        childName,
        childPointer(pointer, childName),
      )
    })
    const copy = { ...question, name, pointer, children }
    originals.set(copy, question)
    return copy
  }
  return { root: visit(root, rootOf(schema), '', ''), originals }
}
