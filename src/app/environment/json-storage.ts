export type StorageArea = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>

const PREFIX = 'daxwaz:'

/** The app's entries in one area of Web Storage. The area may be off or full, and the app then goes on without it. */
export class JsonStorage {
  readonly #area: () => StorageArea
  #writableKeys: string[] | undefined

  /** The area is given as a function, because even naming `localStorage` throws where it is switched off. */
  constructor(area: () => StorageArea) {
    this.#area = area
  }

  read(key: string): unknown {
    try {
      return JSON.parse(this.#area().getItem(PREFIX + key) ?? 'null') ?? undefined
    } catch {
      return undefined
    }
  }

  /** Undefined removes the entry. Returns whether the browser took it. */
  write(key: string, value: unknown): boolean {
    if (value !== undefined && this.#writableKeys?.includes(key) === false) return false
    try {
      if (value === undefined) this.#area().removeItem(PREFIX + key)
      else this.#area().setItem(PREFIX + key, JSON.stringify(value))
      return true
    } catch {
      return false
    }
  }

  keys(): string[] {
    try {
      const area = this.#area()
      const all = Array.from({ length: area.length }, (_, index) => area.key(index) ?? '')
      return all.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length))
    } catch {
      return []
    }
  }

  clear(): void {
    for (const key of this.keys()) this.write(key, undefined)
  }

  /** Takes no other entries from now on: a reply that comes after a sign-out must not put answers back. */
  restrictTo(keys: string[]): void {
    this.#writableKeys = keys
  }
}
