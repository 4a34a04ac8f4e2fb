import { isRecord } from '../../json.ts'
import { memoised } from '../../memoised.ts'
import { closure, closureOf, declaredNames, possibleNames } from '../../schema/closure.ts'
import { propertyNodes } from '../../schema/parts.ts'
import { blankNode, type SchemaNode } from '../../schema/node.ts'
import { sameItems } from '../branches/conditions.ts'
import type { Layer, Member, Resolution } from '../context.ts'
import { buildSpec } from '../spec/spec.ts'

/** The same node, still judging but no longer narrowing the choices: else the citizen could not change their mind. */
const loosened: (node: SchemaNode) => SchemaNode = memoised((node: SchemaNode) => ({
  ...node,
  values: undefined,
  ref: node.ref && loosened(node.ref),
  allOf: node.allOf.map(loosened),
}))

/** The same node without its parts, for an answer that is asked as a single value. */
const flattened: (node: SchemaNode) => SchemaNode = memoised((node: SchemaNode) => ({
  ...blankNode(node.id, node.pointer),
  never: node.never,
  assertions: node.assertions,
  directives: node.directives,
  not: node.not,
  ref: node.ref && flattened(node.ref),
  allOf: node.allOf.map(flattened),
}))

/** A branch judges the answer that put it in force, but does not turn its box into a group and so undo it. */
function asNodesOnTrigger(nodes: SchemaNode[], asked: Member): SchemaNode[] {
  const isAskedAsText = (asked.nodes.length > 0 || asked.requiredBy) && buildSpec(asked.nodes).kind === 'text'
  const wouldHaveParts = isAskedAsText && ['group', 'list'].includes(buildSpec([...asked.nodes, ...nodes]).kind)
  return nodes.map(wouldHaveParts ? flattened : loosened)
}

const judgesNothing = (node: SchemaNode) => !node.never && Object.keys(node.source).length === 0
const isForbidden = (node: SchemaNode) =>
  closure(node).some((part) => part.never || (part.not && judgesNothing(part.not)))

/** The names that `not: { required: [name] }` rules out, also inside an `anyOf`. */
function bannedBy({ not }: SchemaNode): string[] {
  const only = (node: SchemaNode, keyword: string) =>
    Object.keys(node.source)
      .filter((key) => key !== 'type')
      .join() === keyword
  const tests = !not ? [] : only(not, 'anyOf') ? (not.unions[0]?.branches ?? []) : [not]
  return tests.flatMap((test) => (only(test, 'required') && test.required.length === 1 ? test.required : []))
}

/** Declared names in their written order, with each follow-up right after the answer that raised it. */
function inAskingOrder(layers: Layer[], isWithheld: (name: string) => boolean): string[] {
  const followers = new Map<string | undefined, string[]>()
  const positions = new Map<string, number>()
  const location = (name: string, after: string | undefined) => {
    if (positions.has(name)) return
    positions.set(name, after === undefined ? positions.size : (positions.get(after) ?? 0) + 1e-3)
    const list = followers.get(after) ?? []
    followers.set(after, list)
    list.push(name)
  }
  const lastOf = (names: string[]) =>
    names.filter((name) => positions.has(name)).sort((a, b) => (positions.get(b) ?? 0) - (positions.get(a) ?? 0))[0]
  for (const conditional of [false, true]) {
    for (const { node, reads } of layers.filter((layer) => layer.reads.length > 0 === conditional)) {
      const after = lastOf(reads)
      for (const name of declaredNames(node)) location(name, after)
    }
  }
  for (const { node, reads } of layers) {
    for (const name of closure(node).flatMap((part) => part.required))
      if (!isWithheld(name)) location(name, lastOf(reads))
  }
  const withFollowers = (name: string): string[] => [name, ...(followers.get(name) ?? []).flatMap(withFollowers)]
  return (followers.get(undefined) ?? []).flatMap(withFollowers)
}

/** Whether the schema provides for a property of this name without declaring it. */
export function takesExtra(nodes: SchemaNode[], name: string): boolean {
  const given = nodes.flatMap((node) => (node.properties.has(name) ? [] : propertyNodes(node, name)))
  const all = given.length > 0 ? given : nodes.flatMap((node) => node.unevaluatedProperties ?? [])
  return all.length > 0 && !all.some(isForbidden)
}

export function takesExtras(nodes: SchemaNode[]): boolean {
  return nodes.some(
    (node) =>
      node.patterns.length > 0 ||
      [node.additionalProperties, node.unevaluatedProperties].some((rest) => rest && !rest.never),
  )
}

/** The properties that apply, in the order in which they are asked. */
export function membersOf(resolution: Resolution, nodes: SchemaNode[], typed: unknown): Member[] {
  if (resolution.members) return resolution.members
  if (takesExtras(nodes)) return listMembers(resolution, nodes, isRecord(typed) ? Object.keys(typed) : [])
  resolution.members = listMembers(resolution, closureOf(resolution.layers.map((layer) => layer.node)), [])
  return resolution.members
}

function listMembers({ layers, undecided, hides }: Resolution, nodes: SchemaNode[], typedNames: string[]): Member[] {
  const isOfSomeBranch = (name: string) => layers.some((layer) => possibleNames(layer.node).has(name))
  const names = inAskingOrder(layers, (name) => undecided.length > 0 && isOfSomeBranch(name))
  const members = new Map<string, Member>(
    names.map((name) => [name, { name, nodes: [], requiredBy: undefined, isExtra: false, last: undefined }]),
  )
  for (const name of typedNames) {
    if (!members.has(name) && !isOfSomeBranch(name) && takesExtra(nodes, name))
      members.set(name, { name, nodes: [], isExtra: true })
  }

  const banned = new Set<string>()
  let shared: SchemaNode[] = []
  for (const { node: top, reads, pickedBy } of layers) {
    for (const node of closure(top)) {
      const isOpen = node.patterns.length > 0 || node.additionalProperties
      for (const name of isOpen ? members.keys() : node.properties.keys()) {
        const asked = members.get(name)
        if (!asked || pickedBy.includes(name)) continue
        const found = propertyNodes(node, name)
        const joined = asked.nodes.concat(reads.includes(name) ? asNodesOnTrigger(found, asked) : found)
        // Up to 100,000 extra names have the same nodes.
        if (!sameItems(joined, shared)) shared = joined
        asked.nodes = shared
      }
      for (const name of node.required) {
        const required = members.get(name)
        if (required) required.requiredBy ??= node.requiredBy
      }
      for (const name of hides ? bannedBy(node) : []) banned.add(name)
    }
  }
  const forUnclaimed = nodes.flatMap((node) => node.unevaluatedProperties ?? [])
  for (const unclaimed of members.values()) {
    if (unclaimed.nodes.length === 0) unclaimed.nodes = forUnclaimed
  }
  return [...members.values()].filter(({ name, nodes: own }) => !banned.has(name) && !own.some(isForbidden))
}
