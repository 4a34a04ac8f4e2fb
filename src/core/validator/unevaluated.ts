// `unevaluatedProperties` and `unevaluatedItems`. Ajv's own lose track of what was evaluated around a condition that
// fails, count what a failed `if` looked at, and carry one row's account over to the next.
import type { SchemaNode } from '../schema/node.ts'
import { patternKey, subSchemaKey } from './validator.ts'

/** Which properties or rows a node evaluates, with the nodes that it brings in. Sub-schemas are named by their keys. */
export interface Coverage {
  all?: boolean
  names?: string[]
  patterns?: string[]
  positions?: number
  contains?: string
  /**
   * Each counts if the answer `passes` one sub-schema, `fails` one, or `has` a property. With none of these, always.
   */
  inner?: (Coverage & { passes?: string; fails?: string; has?: string })[]
}

export function coverageOf(
  node: SchemaNode,
  keyword: 'unevaluatedProperties' | 'unevaluatedItems',
  isOwner = true,
): Coverage {
  const ofProperties = keyword === 'unevaluatedProperties'
  if ((ofProperties ? node.additionalProperties : node.items) || (!isOwner && node[keyword])) return { all: true }
  const when = (child: SchemaNode | undefined, condition = {}) => {
    const coverage = child ? coverageOf(child, keyword, false) : {}
    return Object.keys(coverage).length > 0 ? [{ ...coverage, ...condition }] : []
  }
  const condition = node.if && subSchemaKey(node.if)
  const inner = [
    ...[node.ref, ...node.allOf].flatMap((child) => when(child)),
    ...node.unions
      .flatMap((union) => union.branches)
      .flatMap((branch) => when(branch, { passes: subSchemaKey(branch) })),
    ...[node.if, node.then].flatMap((child) => when(child, { passes: condition })),
    ...when(node.else, { fails: condition }),
    ...(ofProperties ? node.dependents : []).flatMap(({ name, node: dependent }) => when(dependent, { has: name })),
  ]
  const own = ofProperties
    ? { names: [...node.properties.keys()], patterns: node.patterns.map(({ source }) => patternKey(source)) }
    : { positions: node.prefixItems.length, contains: node.contains && subSchemaKey(node.contains) }
  return Object.fromEntries(
    Object.entries({ ...own, inner }).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value)),
  )
}

/** Which of `keys` nothing evaluates. It is copied as text into precompiled validators, so it uses nothing outside. */
export function unevaluatedKeys(
  coverage: Coverage,
  value: Record<string, unknown>,
  keys: string[],
  judge: (key: string, value: unknown) => boolean,
): string[] {
  const { all, names, patterns = [], positions = 0, contains, inner = [] } = coverage
  if (all) return []
  const declared = new Set(names)
  let left = keys.filter(
    (key) =>
      !declared.has(key) &&
      !(positions > 0 && Number(key) < positions) &&
      !patterns.some((pattern) => judge(pattern, key)) &&
      !(contains && judge(contains, value[key])),
  )
  for (const part of inner) {
    const { passes, fails, has } = part
    if (left.length === 0) break
    if ((passes && !judge(passes, value)) || (fails && judge(fails, value))) continue
    if (has === undefined || Object.hasOwn(value, has)) left = unevaluatedKeys(part, value, left, judge)
  }
  return left
}
