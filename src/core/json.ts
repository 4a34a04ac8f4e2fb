export type JsonObject = Record<string, unknown>

export function isRecord(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** An own member of an object or list, so that a question named `constructor` is not answered by the prototype. */
export function member(container: unknown, key: string | number): unknown {
  const isContainer = isRecord(container) || (Array.isArray(container) && key !== 'length')
  return isContainer && Object.hasOwn(container, key) ? (container as JsonObject)[key] : undefined
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : []
}

export function stringsOf(value: unknown): string[] {
  return listOf(value).filter((item) => typeof item === 'string')
}

/** Any JSON value as text. `String` would throw for an object with a member named `toString`. */
export function textOf(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value)
}

export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => sameJson(member(a, key), member(b, key)))
}

/** The keys that lead to the first place where two values differ. Undefined where they are the same. */
export function firstDifference(a: unknown, b: unknown): string[] | undefined {
  if (sameJson(a, b)) return undefined
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return []
  const key = [...Object.keys(a), ...Object.keys(b)].find((name) => !sameJson(member(a, name), member(b, name)))
  return key === undefined ? [] : [key, ...(firstDifference(member(a, key), member(b, key)) ?? [])]
}

/** JSON with sorted keys: equal values give equal text. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    isRecord(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item,
  )
}
