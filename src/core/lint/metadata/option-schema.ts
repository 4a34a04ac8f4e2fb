import { isRecord, member, listOf } from '../../json.ts'
import { DEFINITIONS } from './vocabulary.ts'
import type { OptionSchema } from '../../directives/options.ts'
import type { OptionPath } from '../../directives/definition.ts'

/** A shape with its definition filled in. It keeps `$ref`, which tells labels, selectors and bounds apart. */
export function expand(shape: OptionSchema): OptionSchema {
  return shape.$ref ? { ...DEFINITIONS[shape.$ref.replace('#/definitions/', '')], ...shape } : shape
}

export function alternatives(shape: OptionSchema): OptionSchema[] {
  const whole = expand(shape)
  return whole.anyOf?.map(expand) ?? [whole]
}

/** The alternative that a value is meant as, if its type fits any. */
export function shapeFor(shape: OptionSchema, value: unknown): OptionSchema | undefined {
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
export function entryShape(shape: OptionSchema, key: string | number): OptionSchema | undefined {
  if (typeof key === 'number') return shapeFor(shape, [])?.items
  const object = shapeFor(shape, {})
  return (member(object?.properties, key) as OptionSchema | undefined) ?? (object?.additionalProperties || undefined)
}

/**
 * The options inside a directive's value that are one of `refs`, such as `LABELS`. A required option, and a part's
 * `__labels`, are found before they are written.
 */
export function* findOptions(
  value: unknown,
  declared: OptionSchema,
  refs: string[],
  path: OptionPath = [],
): Iterable<{ path: OptionPath; value: unknown }> {
  const shape = shapeFor(declared, value)
  if ([declared.$ref, shape?.$ref].some((ref) => ref && refs.includes(ref))) {
    yield { path, value }
    return
  }
  if (!shape) return
  const keys = isRecord(value)
    ? new Set([...Object.keys(value), ...(shape.required ?? []), ...(shape.properties?.__labels ? ['__labels'] : [])])
    : listOf(value).keys()
  for (const key of keys) {
    const inner = entryShape(shape, key)
    if (inner) yield* findOptions(member(value, key), inner, refs, [...path, key])
  }
}
