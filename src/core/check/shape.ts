import { isRecord, member } from '../json.ts'
import { DEFINITIONS } from './vocabulary.ts'

/** The part of JSON Schema in which the directives are described. */
export interface Shape {
  $ref?: string
  /** What belongs here, worded to follow "must be". */
  title?: string
  description?: string
  type?: 'object' | 'array' | 'string' | 'boolean' | 'integer'
  enum?: string[]
  pattern?: string
  minimum?: number
  properties?: Record<string, Shape>
  required?: readonly string[]
  additionalProperties?: Shape | false
  items?: Shape
  minItems?: number
  maxItems?: number
  /** Alternatives of different types, so that a value's type picks one. */
  anyOf?: Shape[]
  examples?: string[]
}

/** A shape with its definition filled in. It keeps `$ref`, which tells labels, selectors and bounds apart. */
export function expand(shape: Shape): Shape {
  return shape.$ref ? { ...DEFINITIONS[shape.$ref.replace('#/definitions/', '')], ...shape } : shape
}

export function alternatives(shape: Shape): Shape[] {
  const whole = expand(shape)
  return whole.anyOf?.map(expand) ?? [whole]
}

/** The alternative that a value is meant as, if its type fits any. */
export function shapeFor(shape: Shape, value: unknown): Shape | undefined {
  const type = Array.isArray(value)
    ? 'array'
    : isRecord(value)
      ? 'object'
      : Number.isInteger(value)
        ? 'integer'
        : typeof value
  return alternatives(shape).find((option) => option.type === undefined || (option.type === type && value !== null))
}

/** The shape of an object's entry, or of a list's when the key is a number. */
export function entryShape(shape: Shape, key: string | number): Shape | undefined {
  if (typeof key === 'number') return shapeFor(shape, [])?.items
  const object = shapeFor(shape, {})
  return (member(object?.properties, key) as Shape | undefined) ?? (object?.additionalProperties || undefined)
}
