type Area = 'sessionStorage' | 'localStorage'

const PREFIX = 'daxwaz:'

// Storage can be switched off or full, and even naming it then throws. The app goes on without it.

export function recall(area: Area, key: string): unknown {
  try {
    return JSON.parse(window[area].getItem(PREFIX + key) ?? 'null') ?? undefined
  } catch {
    return undefined
  }
}

/** Undefined removes the entry. Returns whether the browser took it. */
export function remember(area: Area, key: string, value: unknown): boolean {
  try {
    if (value === undefined) window[area].removeItem(PREFIX + key)
    else window[area].setItem(PREFIX + key, JSON.stringify(value))
    return true
  } catch {
    return false
  }
}

export function rememberedKeys(area: Area): string[] {
  try {
    return Object.keys(window[area]).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []))
  } catch {
    return []
  }
}
