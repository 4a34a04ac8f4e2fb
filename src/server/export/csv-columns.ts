import { isRecord, member } from '../../core/runtime.ts'
import { OrderedParts } from './ordered-parts.ts'

/** Excel shows 16,384 columns. A list or group that would take more than its share becomes one column of JSON. */
const MAX_COLUMNS = 16_000
const MAX_ROWS_AS_COLUMNS = 100
const MAX_NAMES_AS_COLUMNS = 1000
/** Answers with ever new names must not fill the memory before the columns are counted. */
const MAX_SHAPES = 4 * MAX_COLUMNS
/** A citizen may name an answer, and the name becomes a heading. */
const MAX_NAME_LENGTH = 500

export interface Column {
  /** As in `children.1.name`, where rows count from 1. */
  heading: string
  valueIn(answers: unknown): unknown
}

/** Learns the columns of a form's answers: first from its schema, for their order, then from the answers themselves. */
export class Shape {
  #parts = new OrderedParts<Shape>()
  /** Itself and all within it. */
  #count = 1
  #isList = false
  #isWhole = false
  #hasPlainValue = false

  addSchema(schema: unknown): void {
    const properties = member(schema, 'properties')
    if (isRecord(properties)) this.#addParts(properties, (part, inner) => part.addSchema(inner))
  }

  addAnswers(value: unknown, isRoot = true): void {
    if (this.#isWhole || value === null) return
    if (typeof value !== 'object') return void (this.#hasPlainValue = true)
    this.#isList ||= Array.isArray(value)
    const limit = this.#isList ? MAX_ROWS_AS_COLUMNS : isRoot ? MAX_COLUMNS : MAX_NAMES_AS_COLUMNS
    const names = Object.keys(value)
    if (names.length > limit || names.some((name) => name.length > MAX_NAME_LENGTH)) return this.#keepWhole()
    this.#addParts(value, (part, inner) => part.addAnswers(inner, false))
    if (this.#parts.size > limit) this.#keepWhole()
  }

  columns(room = MAX_COLUMNS): Column[] {
    while (this.#width() > room) this.#keepLargestWhole((shape) => shape.#width())
    return this.#columns([], [])
  }

  #addParts(container: object, add: (part: Shape, inner: unknown) => void) {
    let previous: string | undefined
    for (const [name, inner] of Object.entries(container)) {
      const known = this.#parts.get(name)
      const counted = known ? known.#count : 0
      const part = known ?? this.#parts.add(name, new Shape(), previous)
      add(part, inner)
      this.#count += part.#count - counted
      if (this.#count > MAX_SHAPES) this.#keepLargestWhole((shape) => shape.#count)
      if (this.#isWhole) return
      previous = name
    }
  }

  #keepLargestWhole(sizeOf: (shape: Shape) => number) {
    const largest = this.#parts.values().reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a))
    if (sizeOf(largest) === 1) return this.#keepWhole()
    this.#count -= largest.#count - 1
    largest.#keepWhole()
  }

  #keepWhole() {
    this.#isWhole = true
    this.#parts = new OrderedParts()
    this.#count = 1
  }

  #width(): number {
    const parts = this.#parts.values().reduce((sum, part) => sum + part.#width(), 0)
    return parts === 0 ? 1 : parts + Number(this.#hasPlainValue)
  }

  #columns(keys: string[], words: string[]): Column[] {
    const parts = this.#parts.entries().flatMap(([name, part]) => {
      const word = this.#isList && /^\d+$/.test(name) ? String(Number(name) + 1) : name
      return part.#columns([...keys, name], [...words, word])
    })
    if (parts.length > 0 && !this.#hasPlainValue) return parts
    const valueIn = (answers: unknown) => {
      const value = keys.reduce(member, answers)
      return typeof value === 'object' && !this.#isWhole ? undefined : value
    }
    return [{ heading: words.join('.') || 'answers', valueIn }, ...parts]
  }
}
