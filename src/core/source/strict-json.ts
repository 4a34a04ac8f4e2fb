import { MAX_DEPTH } from './parsed.ts'

/** In valid JSON, each colon outside a string follows one name. */
function countWrittenNames(text: string): number {
  let count = 0
  let isInString = false
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    if (character === '\\') index++
    else if (character === '"') isInString = !isInString
    else if (character === ':' && !isInString) count++
  }
  return count
}

/** NaN for a value that is too deep, or has a number that is too large. */
function countNames(value: unknown, depth: number): number {
  if (value === Infinity || value === -Infinity) return NaN
  if (typeof value !== 'object' || value === null) return 0
  if (depth >= MAX_DEPTH) return NaN
  const members: unknown[] = Object.values(value)
  const own = Array.isArray(value) ? 0 : members.length
  return members.reduce<number>((sum, member) => sum + countNames(member, depth + 1), own)
}

/**
 * The value of plain JSON that `parseJson` would accept, in a fraction of its time and memory, since no places are
 * noted. Undefined for any other text, such as one with a comment or a name given twice.
 */
export function readStrictJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text)
    return countNames(value, 0) === countWrittenNames(text) ? value : undefined
  } catch {
    return undefined
  }
}
