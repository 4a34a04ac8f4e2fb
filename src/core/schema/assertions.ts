import { listOf, type JsonObject } from '../json.ts'

export const TYPES = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null']

/** Ajv reads patterns with the `u` flag, which refuses escapes such as `\-` that real schemas are full of. */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, 'u')
  } catch {
    return new RegExp(source)
  }
}

export function isPattern(source: unknown): source is string {
  try {
    return typeof source === 'string' && Boolean(compilePattern(source))
  } catch {
    return false
  }
}

const isNumber = (value: unknown) => Number.isFinite(value)
export const isCount = (value: unknown) => Number.isInteger(value) && Number(value) >= 0

/** Each keyword that judges a value by itself, with the test of the keyword's own value. */
export const ASSERTIONS: Record<string, (value: unknown) => boolean> = {
  type: (value) => [value].flat().length > 0 && [value].flat().every((type) => TYPES.includes(type as string)),
  enum: Array.isArray,
  const: () => true,
  minimum: isNumber,
  maximum: isNumber,
  exclusiveMinimum: (value) => isNumber(value) || typeof value === 'boolean',
  exclusiveMaximum: (value) => isNumber(value) || typeof value === 'boolean',
  multipleOf: (value) => isNumber(value) && Number(value) > 0,
  minLength: isCount,
  maxLength: isCount,
  pattern: isPattern,
  format: (value) => typeof value === 'string',
  minItems: isCount,
  maxItems: isCount,
  uniqueItems: (value) => typeof value === 'boolean',
  minProperties: isCount,
  maxProperties: isCount,
}

/** A node's assertions in one spelling. `reject` hears of each keyword whose value cannot be used. */
export function readAssertions(node: JsonObject, reject: (keyword: string) => void): JsonObject {
  const assertions: JsonObject = {}
  for (const [keyword, isUsable] of Object.entries(ASSERTIONS)) {
    if (node[keyword] === undefined) continue
    if (isUsable(node[keyword])) assertions[keyword] = node[keyword]
    else reject(keyword)
  }
  // Draft 04 makes a limit exclusive with a flag beside it.
  for (const [flag, limit] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (assertions[flag] === true) [assertions[flag], assertions[limit]] = [assertions[limit], undefined]
    if (assertions[flag] === false) assertions[flag] = undefined
  }
  if (assertions.type) assertions.type = [...new Set([assertions.type, node.nullable === true ? 'null' : []].flat())]
  return Object.fromEntries(Object.entries(assertions).filter(([, value]) => value !== undefined))
}

export function valuesOf(assertions: JsonObject): unknown[] | undefined {
  if ('const' in assertions) return [assertions.const]
  return assertions.enum ? listOf(assertions.enum) : undefined
}

/** The keywords that bound a number, and those that bound a length or a count. */
export const BOUND_KEYWORDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum']
export const COUNT_KEYWORDS = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties']
