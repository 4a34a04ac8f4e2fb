import { memoised } from '../memoised.ts'
import { branchNodes, reachableNodes, type Union, type SchemaNode } from './node.ts'

const isNull = (node: SchemaNode): boolean =>
  node.types?.join() === 'null' ||
  (node.values?.length === 1 && node.values[0] === null) ||
  Boolean(node.ref && isNull(node.ref))

/** The branches that a citizen could fill in: `null` is simply no answer. */
export function liveBranches(union: Union): SchemaNode[] {
  return union.branches.filter((branch) => !branch.never && !isNull(branch))
}

/** What applies whenever `rule` does. A union with a single live branch is that branch. */
export function includedNodes(node: SchemaNode): SchemaNode[] {
  const onlyBranches = node.unions.map(liveBranches).filter((branches) => branches.length === 1)
  return [...(node.ref ? [node.ref] : []), ...node.allOf, ...onlyBranches.flat()]
}

/** A node with all that it includes, the most specific last. */
export const closure: (node: SchemaNode) => SchemaNode[] = memoised((node: SchemaNode) =>
  closureOf(includedNodes(node)).concat(node),
)

export function closureOf(nodes: SchemaNode[]): SchemaNode[] {
  const [first] = nodes
  return first && nodes.length === 1 ? closure(first) : [...new Set(nodes.flatMap(closure))]
}

/** The names that a node declares, in the order in which they are written. */
export const declaredNames: (node: SchemaNode) => string[] = memoised((node: SchemaNode) => {
  const keys = Object.keys(node.source)
  const included = includedNodes(node).flatMap(declaredNames)
  const own = [...node.properties.keys()]
  const ownFirst = keys.find((key) => /^(properties|\$ref|allOf)$/.test(key)) === 'properties'
  return [...new Set(ownFirst ? [...own, ...included] : [...included, ...own])]
})

/** The names that a node declares in any of its branches. */
export const possibleNames = memoised(
  (node: SchemaNode) => new Set(reachableNodes([node], branchNodes).flatMap((branch) => [...branch.properties.keys()])),
)

export const allowsNull: (node: SchemaNode) => boolean = memoised(
  (node: SchemaNode) =>
    !node.never &&
    (node.types?.includes('null') ?? true) &&
    (node.values?.includes(null) ?? true) &&
    [...(node.ref ? [node.ref] : []), ...node.allOf].every(allowsNull) &&
    node.unions.every((union) => union.branches.some(allowsNull)),
)

/** Whether the author wrote that the answer may be null, rather than just leaving out `type`. */
export const mentionsNull = memoised((node: SchemaNode) =>
  reachableNodes([node], branchNodes).some((branch) => branch.types?.includes('null') || branch.values?.includes(null)),
)
