import type { JSONPath } from 'jsonc-parser'
import {
  entryShape,
  expand,
  HOLDS_NAMED_SCHEMAS,
  HOLDS_SCHEMAS,
  METADATA,
  type OptionSchema,
} from '../../core/tooling.ts'

/** A path into a schema, as the node that it is in and the way on from there. */
export interface SchemaPlace {
  node: JSONPath
  rest: JSONPath
}

/** Tells keywords from questions that happen to be named like them. */
export function placeInSchema(path: JSONPath): SchemaPlace {
  let depth = 0
  for (;;) {
    const [keyword, next] = [String(path[depth]), path[depth + 1]]
    if (HOLDS_SCHEMAS.includes(keyword)) depth += typeof next === 'number' ? 2 : 1
    else if (HOLDS_NAMED_SCHEMAS.includes(keyword) && next !== undefined) depth += 2
    else return { node: path.slice(0, depth), rest: path.slice(depth) }
  }
}

/** The shape of what belongs at a place inside `__metadata`. */
export function directiveShape({ rest: [keyword, ...keys] }: SchemaPlace): OptionSchema | undefined {
  const start = keyword === '__metadata' ? METADATA : undefined
  const shape = keys.reduce<OptionSchema | undefined>((outer, key) => outer && entryShape(outer, key), start)
  return shape && expand(shape)
}
