import { isRecord, member } from '../../core/json.ts'

/** Excel shows 16,384 columns. A list or group that would take more than its share becomes one column of JSON. */
const MAX_COLUMNS = 16_000
const MAX_ROWS_AS_COLUMNS = 100
const MAX_NAMES_AS_COLUMNS = 1000

interface Column {
  /** As in `children.1.name`, where rows count from 1. */
  heading: string
  valueIn(answers: unknown): unknown
}

/** Learns the columns of a form's answers: first from its schema, for their order, then from the answers themselves. */
export class Shape {
  #names: string[] = []
  readonly #parts = new Map<string, Shape>()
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
    this.#addParts(value, (part, inner) => part.addAnswers(inner, false))
    const limit = this.#isList ? MAX_ROWS_AS_COLUMNS : isRoot ? MAX_COLUMNS : MAX_NAMES_AS_COLUMNS
    if (this.#parts.size > limit) this.#keepWhole()
  }

  columns(): Column[] {
    for (let excess = this.#width() - MAX_COLUMNS; excess > 0; excess = this.#width() - MAX_COLUMNS) {
      const widest = [...this.#parts.values()].reduce((a, b) => (b.#width() > a.#width() ? b : a))
      ;(widest.#width() > 1 ? widest : this).#keepWhole()
    }
    return this.#columns([], [])
  }

  #addParts(container: object, add: (part: Shape, inner: unknown) => void) {
    let previous: string | undefined
    for (const [name, inner] of Object.entries(container)) {
      let part = this.#parts.get(name)
      if (!part) {
        this.#parts.set(name, (part = new Shape()))
        // An answer that earlier submissions lacked goes after the one that it followed.
        this.#names.splice(previous === undefined ? 0 : this.#names.lastIndexOf(previous) + 1, 0, name)
      }
      add(part, inner)
      previous = name
    }
  }

  #keepWhole() {
    this.#isWhole = true
    this.#parts.clear()
    this.#names = []
  }

  #width(): number {
    const parts = [...this.#parts.values()].reduce((sum, part) => sum + part.#width(), 0)
    return parts === 0 ? 1 : parts + Number(this.#hasPlainValue)
  }

  #columns(keys: string[], words: string[]): Column[] {
    const parts = this.#names.flatMap((name) => {
      const word = this.#isList && /^\d+$/.test(name) ? String(Number(name) + 1) : name
      const part = this.#parts.get(name)
      return part ? part.#columns([...keys, name], [...words, word]) : []
    })
    if (parts.length > 0 && !this.#hasPlainValue) return parts
    const valueIn = (answers: unknown) => {
      const value = keys.reduce(member, answers)
      return typeof value === 'object' && !this.#isWhole ? undefined : value
    }
    return [{ heading: words.join('.') || 'answers', valueIn }, ...parts]
  }
}
