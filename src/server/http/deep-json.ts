import { LIMITS } from '../../core/runtime.ts'

const KEPT_LEVELS = 4 * LIMITS.levels
const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}')

/**
 * Overwrites with spaces whatever is nested far past the limit, which would take a quarter of a second to parse. What
 * is left is still too deep, so each route refuses it in its own way.
 */
export function blankDeepValues(json: Buffer): void {
  let level = 0
  let blankFrom = 0
  let isInString = false
  for (let index = 0; index < json.length; index++) {
    const byte = json[index]
    if (byte === QUOTE) isInString = !isInString
    else if (isInString) index += byte === BACKSLASH ? 1 : 0
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++level === KEPT_LEVELS) blankFrom = index + 1
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (level-- === KEPT_LEVELS) json.fill(' ', blankFrom, index)
    }
  }
  if (level >= KEPT_LEVELS) json.fill(' ', blankFrom)
}
