import { isRecord, member, type JsonObject, textOf } from '../json.ts'
import { childPointer, pointerKeys } from '../pointer.ts'
import type { Resolved } from './references.ts'
import { reachableNodes, type SchemaNode } from './node.ts'

type Resolve = (reference: string, from: string) => Resolved

/** OpenAPI's values for a branch: the keys of `mapping` that lead to it, or else the name of its definition. */
function valuesFor(branch: SchemaNode, holder: SchemaNode, resolve: Resolve): string[] {
  const target = branch.ref?.pointer
  if (target === undefined) return typeof branch.source.title === 'string' ? [branch.source.title] : []
  const definition = pointerKeys(target).at(-1) ?? ''
  const mapping = member(holder.source.discriminator, 'mapping')
  const leadsToBranch = (reference: unknown) =>
    reference === definition || member(resolve(textOf(reference), holder.pointer), 'pointer') === target
  const mapped = isRecord(mapping) ? Object.keys(mapping).filter((value) => leadsToBranch(mapping[value])) : []
  return mapped.length > 0 ? mapped : [definition]
}

/** The values that a branch lists for a property itself. The branches of one hierarchy often all list the same. */
function listedBy(branch: SchemaNode, name: string): unknown[] | undefined {
  const included = (nodes: SchemaNode[]) =>
    reachableNodes(nodes, (node) => [...(node.ref ? [node.ref] : []), ...node.allOf])
  const properties = included([branch]).flatMap((node) => node.properties.get(name) ?? [])
  return included(properties).find((node) => node.values)?.values
}

/** Writes OpenAPI's `discriminator` into the branches beside it, as the `enum` that it stands for. */
export function applyDiscriminator(
  holder: SchemaNode,
  resolve: Resolve,
  addNode: (pointer: string, json: JsonObject) => SchemaNode,
): void {
  const { discriminator } = holder.source
  const name = isRecord(discriminator) ? discriminator.propertyName : discriminator
  const [union] = holder.unions
  if (typeof name !== 'string' || !union) return
  union.discriminator = name

  const branches = union.branches.filter((branch) => branch.types?.join() !== 'null')
  const listed = branches.map((branch) => listedBy(branch, name))
  const lists = new Set(listed.map((values) => JSON.stringify(values)))
  for (const [index, branch] of branches.entries()) {
    const own = listed[index]
    if (own && lists.size > 1) continue
    const values = valuesFor(branch, holder, resolve).filter((value) => own?.includes(value) ?? true)
    if (values.length === 0) continue
    const pointer = childPointer(branch.pointer, 'discriminator')
    const choice = addNode(pointer, { required: [name] })
    choice.properties = new Map([[name, addNode(childPointer(pointer, name), { enum: values })]])
    branch.allOf.push(choice)
  }
}
