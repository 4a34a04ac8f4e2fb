// What a branch of a `oneOf` or `anyOf` says about the properties of its answer.
import { memoised } from '../../memoised.ts'
import { closure, closureOf } from '../../schema/closure.ts'
import type { SchemaNode } from '../../schema/node.ts'

/** A node's properties by name, those that it includes counted in. */
export const propertyIndex = memoised((node: SchemaNode) => {
  const index = new Map<string, SchemaNode[]>()
  for (const part of closure(node)) {
    for (const [name, property] of part.properties) index.set(name, [...(index.get(name) ?? []), property])
  }
  return index
})

export const requiredNames = memoised((node: SchemaNode) => new Set(closure(node).flatMap((part) => part.required)))

export const declared = (nodes: SchemaNode[], name: string) =>
  nodes.flatMap((node) => propertyIndex(node).get(name) ?? [])

/** The one property that a test is about, if it is about nothing else. */
function onlySubject(test: SchemaNode): string | undefined {
  const names = new Set([...propertyIndex(test).keys(), ...requiredNames(test)])
  const isPlain = closure(test).every((part) => !part.if && !part.not && part.unions.length === 0)
  return isPlain && names.size === 1 ? [...names][0] : undefined
}

/** A branch's `not`s that are about this property alone, as in `{ not: { properties: { area: { const: "Other" } } } }`. */
export function negationsOf(branch: SchemaNode, name: string): SchemaNode[] {
  return closure(branch).flatMap(({ not }) => (not && onlySubject(not) === name ? not : []))
}

/** The nodes that a property must not meet in this branch, whichever side of `properties` the `not` is written on. */
export function ruledOut(branch: SchemaNode, name: string): SchemaNode[] {
  const inner = closureOf(declared([branch], name)).flatMap((node) => node.not ?? [])
  return closureOf([...inner, ...declared(negationsOf(branch, name), name)])
}
