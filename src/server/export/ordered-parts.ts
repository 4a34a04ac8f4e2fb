/** The members of a group, over all versions of a form. */
export class OrderedParts<Part> {
  readonly #names: string[] = []
  readonly #parts = new Map<string, Part>()

  get size(): number {
    return this.#names.length
  }

  get(name: string): Part | undefined {
    return this.#parts.get(name)
  }

  /** An answer that earlier submissions lacked goes after the one that it followed. */
  add(name: string, part: Part, previous: string | undefined): Part {
    this.#parts.set(name, part)
    this.#names.splice(previous === undefined ? 0 : this.#names.lastIndexOf(previous) + 1, 0, name)
    return part
  }

  entries(): [string, Part][] {
    return this.#names.map((name) => [name, this.#parts.get(name) as Part])
  }

  values(): Part[] {
    return this.entries().map(([, part]) => part)
  }
}
