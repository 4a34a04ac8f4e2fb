import { member } from '../../json.ts'
import { memoised } from '../../memoised.ts'
import { closure, closureOf, liveBranches } from '../../schema/closure.ts'
import { reachableNodes, sameAnswerNodes, type Union, type SchemaNode } from '../../schema/node.ts'
import { negationsOf, propertyIndex } from './branch-properties.ts'
import { NO_PICKS } from './shapes.ts'
import { planUnion } from './unions.ts'
import { firstAjvError } from '../answers/issues.ts'
import { type Outcome, childNamed } from '../question.ts'
import type { EvaluationContext, Layer, Picks, Resolution } from '../context.ts'

let lastKey = 0
const nodeKey = memoised<SchemaNode, number>(() => ++lastKey)
const nodesKey = memoised((nodes: SchemaNode[]) => nodes.map(nodeKey).join())

export function sameItems<Item>(a: Item[], b: Item[], matches?: (a: Item, b: Item) => boolean): boolean {
  if (a === b) return true
  return (
    a.length === b.length && a.every((item, index) => (matches ? matches(item, b[index] as Item) : item === b[index]))
  )
}

const namesRead = memoised((test: SchemaNode) => [
  ...new Set(reachableNodes([test], sameAnswerNodes).flatMap((node) => [...node.properties.keys(), ...node.required])),
])

/**
 * An `if` about a property holds while that property is missing. Where it has to be answered anyway, the citizen
 * is spared both branches until it is.
 */
function waitsForAnswer(test: SchemaNode, seen: Outcome): boolean {
  return namesRead(test).some((name) => {
    const child = childNamed(seen, name)
    if (!child?.requiredBy) return false
    if (child.kind !== 'group') return child.value === undefined
    return (propertyIndex(test).get(name) ?? []).some((inner) => waitsForAnswer(inner, child))
  })
}

/** What is in force before any answer is seen. The same outcome is always the same object. */
export function resolveConditions(context: EvaluationContext, base: SchemaNode[], picks: Picks): Resolution {
  const resolve = () => shared(context, followConditions(context, base, picks))
  if (picks !== NO_PICKS && Object.keys(picks).length > 0) return resolve()
  // Most questions have a single node, which is a quicker key than a text.
  const only = base.length === 1 && base[0]
  if (only) return context.starts.get(only) ?? context.starts.set(only, resolve())
  const key = nodesKey(base)
  let start = context.resolution.get(key)
  if (!start) context.resolution.set(key, (start = resolve()))
  return start
}

/** What is in force given `seen`, which is what the `last` round made of the answers. */
export function reviseConditions(
  context: EvaluationContext,
  last: Resolution,
  picks: Picks,
  seen: Outcome,
): Resolution {
  const fresh = followConditions(context, last.base, picks, seen)
  if (isSame(fresh, last)) return last
  const previous = revisions.get(last)
  if (previous && isSame(fresh, previous)) return previous
  const revised = shared(context, fresh)
  revisions.set(last, revised)
  return revised
}

/** What each resolution last led to. It mostly does so again, and comparing is quicker than making a key. */
const revisions = new WeakMap<Resolution, Resolution>()

const isSame = (a: Resolution, b: Resolution) =>
  sameItems(a.layers, b.layers, (one, other) => one.node === other.node && sameItems(one.reads, other.reads)) &&
  sameItems(a.undecided, b.undecided, (one, other) => one.name === other.name) &&
  sameItems(a.shapes, b.shapes, (one, other) => one.union === other.union)

/** The one object for all resolutions that are the same. */
function shared(context: EvaluationContext, fresh: Resolution): Resolution {
  const { base, undecided, shapes } = fresh
  const layers = fresh.layers.map(({ node, reads }) => `${nodeKey(node)}:${reads.join()}`)
  const key = [nodesKey(base), layers, undecided.map(({ name }) => name), shapes.map(({ union }) => union)].join('|')
  const known = context.resolution.get(key)
  if (known) return known
  // A list that was pushed to has room for 17, and a long form keeps one for each question.
  fresh.layers = fresh.layers.slice()
  context.resolution.set(key, fresh)
  return fresh
}

function followConditions(context: EvaluationContext, base: SchemaNode[], picks: Picks, seen?: Outcome): Resolution {
  const resolution: Resolution = {
    base,
    layers: [],
    shapes: [],
    branches: undefined,
    undecided: [],
    conditional: false,
    hides: true,
    spec: undefined,
    members: undefined,
  }
  const visited = new Set<SchemaNode>()
  const content = seen?.content

  function apply(layer: Layer, outer: SchemaNode[]): void {
    const around = outer.includes(layer.node) ? outer : [...outer, layer.node]
    resolution.layers.push(layer)
    for (const node of closure(layer.node)) {
      if (visited.has(node)) continue
      visited.add(node)
      resolution.conditional ||= Boolean(node.if) || node.dependents.length > 0
      if (node.if && seen && content !== undefined && !waitsForAnswer(node.if, seen)) {
        const branch = context.validator.test(node.if, content).length === 0 ? node.then : node.else
        if (branch) apply({ node: branch, reads: [...layer.reads, ...namesRead(node.if)], pickedBy: [] }, around)
      }
      for (const { name, node: dependent } of node.dependents) {
        if (member(content, name) !== undefined) apply({ node: dependent, reads: [name], pickedBy: [] }, around)
      }
      for (const union of node.unions) {
        const branches = liveBranches(union)
        if (branches.length > 1) decide(union, branches, layer.reads, [], around)
      }
    }
  }

  function decide(
    union: Union,
    branches: SchemaNode[],
    reads: string[],
    pickedBy: string[],
    around: SchemaNode[],
  ): void {
    const enter = (node: SchemaNode, picked = pickedBy) =>
      apply({ node, reads: [...reads, ...picked], pickedBy: picked }, around)
    const key = [union.pointer, nodesKey(branches), nodesKey(around), pickedBy.length].join('|')
    const plan = context.plans.get(key) ?? planUnion({ union, branches, around, raisedBy: reads, decidedBy: pickedBy })
    context.plans.set(key, plan)

    if (plan.kind === 'shapes') {
      const id =
        pickedBy.length > 0
          ? `${union.pointer}:${branches.map((branch) => union.branches.indexOf(branch)).join()}`
          : union.pointer
      const branch = branches[picks[id] ?? -1]
      resolution.shapes.push({ union: id, shapes: plan.shapes, picked: branch && picks[id] })
      resolution.branches ??= new Map()
      resolution.branches.set(id, branches)
      return branch ? enter(branch) : void resolution.undecided.push({ union })
    }
    for (const node of plan.asks) enter(node)
    if (plan.kind === 'rule') return

    resolution.conditional = true
    const answer = member(content, plan.name)
    const admits = (branch: SchemaNode) =>
      !firstAjvError(context, closureOf(propertyIndex(branch).get(plan.name) ?? []), answer) &&
      negationsOf(branch, plan.name).every((not) => context.validator.test(not, { [plan.name]: answer }).length > 0)
    const [branch, ...others] = answer === undefined ? [] : branches.filter(admits)
    if (!branch) resolution.undecided.push({ union, name: plan.name })
    else if (others.length === 0) enter(branch, [...pickedBy, plan.name])
    else decide(union, [branch, ...others], reads, [...pickedBy, plan.name], around)
  }

  for (const node of base) apply({ node, reads: [], pickedBy: [] }, base)
  return resolution
}
