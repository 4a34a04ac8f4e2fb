import { childPointer } from './pointer.ts'

export const LIMITS = {
  schemaBytes: 2 * 1024 * 1024,
  answerBytes: 1024 * 1024,
  levels: 64,
  rows: 1000,
  fileBytes: 10 * 1024 * 1024,
  /** Questions in an empty form once every `$ref` is followed. */
  questions: 50_000,
  /** Questions that one set of answers may raise, with every row and every branch that is tried. */
  questionsAsked: 100_000,
  /** Errors that are reported at once. */
  errors: 1000,
}

export interface ExceededLimit {
  limit: 'bytes' | 'levels' | 'rows'
  pointer: string
}

export function utf8Length(text: string): number {
  let bytes = text.length
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index)
    if (unit > 0x7f) bytes += unit > 0x7ff && (unit < 0xd800 || unit > 0xdfff) ? 2 : 1
  }
  return bytes
}

/** Where a value first passes a limit. It stops there, so a huge or circular value is refused quickly. */
export function findExceededLimit(root: unknown, maxBytes: number, maxRows = Infinity): ExceededLimit | undefined {
  let bytes = 0
  const path: (string | number)[] = []
  function visit(value: unknown): ExceededLimit['limit'] | undefined {
    const isContainer = typeof value === 'object' && value !== null
    bytes += typeof value === 'string' ? utf8Length(value) + 2 : isContainer ? 1 : String(value).length
    if (bytes > maxBytes) return 'bytes'
    if (!isContainer) return undefined
    if (path.length >= LIMITS.levels) return 'levels'
    const isList = Array.isArray(value)
    if (isList && value.length > maxRows) return 'rows'
    // Object.entries would make a list and a string for each of half a million rows.
    for (const key of isList ? value.keys() : Object.keys(value)) {
      bytes += typeof key === 'number' ? 1 : utf8Length(key) + 4
      path.push(key)
      const limit = visit((value as Record<string, unknown>)[key])
      if (limit) return limit
      path.pop()
    }
    return undefined
  }
  const limit = visit(root)
  return limit && { limit, pointer: limit === 'bytes' ? '' : childPointer('', ...path) }
}
