import { LIMITS } from '../limits.ts'
import { SourceError, type SourcePlace } from './source-error.ts'

/** An entry's name with its value if that is short, else its name or its opening bracket. */
export interface Span {
  offset: number
  length: number
  entries?: Map<string, Span>
}

/** What the JSON and YAML parsers both give. */
export interface Parsed {
  value: unknown
  root: Span
}

/** One more than a schema's limit, for the `{ schema, uiSchema }` around it. The exact limit is the core's to apply. */
export const MAX_DEPTH = LIMITS.levels + 1

/** A key named __proto__ is defined, not assigned, so that it is data like any other. */
export function defineEntry(object: object, key: string, value: unknown): void {
  if (key !== '__proto__') (object as Record<string, unknown>)[key] = value
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}

export function tooDeep(place: SourcePlace): SourceError {
  return new SourceError(
    'too_deep',
    `This is nested more than ${LIMITS.levels} levels deep, which is the limit.`,
    place,
  )
}

export function duplicateKey(key: string, first: SourcePlace, second: SourcePlace): SourceError {
  const message = `${JSON.stringify(key)} is given twice in this object, first on line ${first.line}. Remove or rename one, or the other would be lost.`
  return new SourceError('duplicate_key', message, second)
}
