/** Where work is kept between visits. */
export interface FileStorage {
  read(key: string): unknown
  /** False when the browser would not keep it. */
  write(key: string, value: unknown): boolean
}

/**
 * A tab reads back its own copy first, so that two tabs never swap their work on a reload; a new tab gets the latest.
 * The stores come as functions because a browser that blocks storage throws as soon as one is touched.
 */
export function browserStorage(stores: (() => Storage)[] = [() => sessionStorage, () => localStorage]): FileStorage {
  return {
    read(key) {
      for (const store of stores) {
        const value = attempt((): unknown => JSON.parse(store().getItem(`daxwaz.studio.${key}`) ?? 'null'))
        if (value !== undefined && value !== null) return value
      }
      return undefined
    },
    write(key, value) {
      const json = JSON.stringify(value ?? null)
      const kept = stores.map((store) =>
        attempt(() => {
          store().setItem(`daxwaz.studio.${key}`, json)
          return true
        }),
      )
      return kept.every(Boolean)
    },
  }
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}
