import { canonicalJson, listOf } from '../../json.ts'
import { propertyNodes, rowNodes } from '../../schema/parts.ts'
import { reachableNodes, type Union, type SchemaNode } from '../../schema/node.ts'
import {
  contradiction,
  commonTypes,
  commonValues,
  findClash,
  findEmptyRange,
  strictest,
  type Contradiction,
} from './contradictions.ts'
import { unconditional } from '../outline/outline.ts'
import { askedNodes } from '../metadata/placement.ts'
import { lintError, quote, lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

/** Nodes looked at, for each one in the schema. Past it the rest is taken to be satisfiable. */
const EFFORT = 50
const MAX_DEPTH = 200
/** Each branch is judged with all the nodes around it, which past this many would take quadratic time. */
const MAX_NODES_IN_FORCE = 500

/** Finds what no answer can satisfy. It reports only what is certain, and so cannot find every such schema. */
export function* checkSatisfiability({ schema, slots }: LintContext): Iterable<FixableFinding> {
  const causesOf = reasoner(EFFORT * (schema.nodes.length + slots.length) + 10_000)
  const seen = new Set<string>()
  for (const { pointer, code, reason, advice } of causesOf([schema.root])) {
    seen.add(pointer)
    // An empty `enum` is how real schemas leave room for choices to come, so such a form is still offered.
    yield (code === 'empty_enum' ? lintWarning : lintError)(
      pointer,
      code,
      `${reason} Nobody can send this form. ${advice}`,
    )
  }
  const parts = [...slots.map((slot) => slot.sure), ...reachableNodes([schema.root], askedNodes).map((node) => [node])]
  // `false` and `not: {}` forbid a part on purpose.
  for (const nodes of parts.filter((part) => !unconditional(part).some(isForbidding))) {
    for (const { pointer, code, reason, advice } of causesOf(nodes)) {
      if (!seen.has(pointer)) yield lintWarning(pointer, code, `${reason} This part can never be answered. ${advice}`)
      seen.add(pointer)
    }
  }
  for (const { sure } of slots) {
    if (causesOf(sure).length > 0) continue
    for (const { branch, causes } of findDeadEnds(sure, sure, causesOf)) {
      const [first] = causes.filter(({ pointer }) => !seen.has(pointer))
      if (!first) continue
      const message = `Whoever this condition applies to cannot send the form. ${first.reason} ${first.advice}`
      yield lintWarning(branch.pointer, first.code, message)
    }
  }
}

/** Conditional branches that are sound by themselves, and contradict what is `inForce` around them. */
function* findDeadEnds(
  holders: SchemaNode[],
  inForce: SchemaNode[],
  causesOf: (nodes: SchemaNode[]) => Contradiction[],
): Iterable<{ branch: SchemaNode; causes: Contradiction[] }> {
  const branches = holders.flatMap((node) => [node.then, node.else, ...node.dependents.map((entry) => entry.node)])
  for (const branch of branches) {
    if (!branch || inForce.length > MAX_NODES_IN_FORCE || inForce.includes(branch)) continue
    const added = unconditional([branch])
    // A branch that forbids is how a schema says who may not apply.
    if (added.some(isForbidding)) continue
    const nodes = [...inForce, ...added]
    const causes = causesOf(nodes)
    if (causes.length > 0) yield { branch, causes }
    else
      yield* findDeadEnds(
        added.filter((node) => !inForce.includes(node)),
        nodes,
        causesOf,
      )
  }
}

const isForbidding = (node: SchemaNode) =>
  node.never || (node.not !== undefined && Object.keys(node.not.source).length === 0)

function reasoner(effort: number): (nodes: SchemaNode[]) => Contradiction[] {
  const known = new Map<string, Contradiction[]>()
  const open = new Map<string, number>()
  /** The outermost open question that the current answer leans on. Such an answer holds only while that is open. */
  let leansOn = Infinity

  function causesOf(written: SchemaNode[], endless?: Contradiction): Contradiction[] {
    if (effort < 0 || open.size > MAX_DEPTH) return []
    const key = written.map((node) => node.id).join()
    const [settled, depth] = [known.get(key), open.get(key)]
    if (settled) return settled
    if (depth !== undefined) {
      leansOn = Math.min(leansOn, depth)
      return endless ? [endless] : []
    }
    const nodes = unconditional(written)
    effort -= nodes.length
    const outer = leansOn
    leansOn = Infinity
    open.set(key, open.size)
    const causes = [...new Map(reason(nodes).map((found) => [found.pointer, found])).values()]
    open.delete(key)
    if (leansOn >= open.size || causes.length === 0) known.set(key, causes)
    leansOn = Math.min(outer, leansOn)
    return causes
  }

  function reason(nodes: SchemaNode[]): Contradiction[] {
    const clash = findClash(nodes)
    if (clash) return [clash]
    const causes = forEvery(likelyTypes(nodes), (type) => {
      const range = findEmptyRange(nodes, type)
      return range ? [range] : type === 'object' ? objectCauses(nodes) : type === 'array' ? listCauses(nodes) : []
    })
    if (causes.length > 0) return causes
    // A branch is judged with only the types around it, which keeps many unions in one object linear.
    const byTypes = new Map(nodes.map((node) => [node.types?.join(), { ...node, values: undefined, not: undefined }]))
    return nodes.flatMap((node) => node.unions.flatMap((union) => unionCauses(node, union, [...byTypes.values()])))
  }

  function objectCauses(nodes: SchemaNode[]): Contradiction[] {
    const required = new Map(nodes.flatMap((node) => node.required.map((name) => [name, node] as const)))
    const shaping = nodes.filter((node) => node.properties.size + node.patterns.length > 0 || node.additionalProperties)
    const most = strictest(nodes, ['maxProperties'], -1)
    if (most && required.size > most.limit) {
      return [
        contradiction(
          most.node,
          most.keyword,
          `${required.size} properties are required, but at most ${most.limit} allowed.`,
          'Raise the limit.',
        ),
      ]
    }
    const refused = nodes.find(
      ({ not }) =>
        not && Object.keys(not.source).join() === 'required' && not.required.every((name) => required.has(name)),
    )
    if (refused)
      return [
        contradiction(refused, 'not', '"not" forbids the very properties that are required.', 'Remove one of the two.'),
      ]

    return [...required].flatMap(([name, node]) => {
      if ((effort -= shaping.length) < 0) return []
      const at = () => (node.requiredBy === 'required' ? ['required', listOf(node.source.required).indexOf(name)] : [])
      const parts = shaping.flatMap((shape) => propertyNodes(shape, name))
      if (parts.some((part) => part.never && part.pointer.endsWith('/additionalProperties'))) {
        const why = `${quote(name)} is required, but "additionalProperties": false forbids it.`
        return [contradiction(node, at(), why, 'Declare it in the "properties" beside that keyword.')]
      }
      const endless = contradiction(
        node,
        'required',
        `${quote(name)} is required inside itself, without end.`,
        'Make it optional.',
      )
      return causesOf(parts, endless)
    })
  }

  function listCauses(nodes: SchemaNode[]): Contradiction[] {
    const least = strictest(nodes, ['minItems'], 1)
    if (!least?.limit) return []
    const positions = Math.max(...nodes.map((node) => node.prefixItems.length))
    const rowAt = (index: number) => nodes.flatMap((node) => rowNodes(node, index))
    const choices = positions === 0 ? commonValues(unconditional(rowAt(0))) : undefined
    const distinct = new Set(choices?.map(canonicalJson)).size
    if (distinct > 0 && distinct < least.limit && nodes.some((node) => node.assertions.uniqueItems)) {
      return [
        contradiction(
          least.node,
          'minItems',
          `${least.limit} different choices are needed, but there are only ${distinct}.`,
          'Lower "minItems".',
        ),
      ]
    }
    const endless = contradiction(
      least.node,
      'minItems',
      'Each row needs another row inside it, without end.',
      'Remove "minItems".',
    )
    return Array.from({ length: Math.min(least.limit, positions + 1) }, (_, index) =>
      causesOf(rowAt(index), endless),
    ).flat()
  }

  function unionCauses(node: SchemaNode, { keyword, branches }: Union, stated: SchemaNode[]): Contradiction[] {
    const texts = branches.map((branch) =>
      keyword === 'oneOf' ? canonicalJson([branch.never, branch.source]) : branch.id,
    )
    if (texts.length > 1 && new Set(texts).size === 1) {
      return [
        contradiction(
          node,
          keyword,
          'The branches of "oneOf" are the same, so none can be the only match.',
          'Keep one of them.',
        ),
      ]
    }
    const endless = contradiction(
      node,
      keyword,
      `Every branch of "${keyword}" needs itself again, without end.`,
      'Add one that does not.',
    )
    return forEvery(branches, (branch) => {
      const clash = isForbidding(branch) ? undefined : findClash([...unconditional([branch]), ...stated])
      return clash ? [clash] : causesOf([branch], endless)
    })
  }

  return causesOf
}

/** The causes of all the ways, if every one of them has a cause. */
function forEvery<T>(ways: T[], causesOf: (way: T) => Contradiction[]): Contradiction[] {
  const causes: Contradiction[][] = []
  for (const way of ways) {
    causes.push(causesOf(way))
    if (causes.at(-1)?.length === 0) return []
  }
  return causes.flat()
}

/** A node with `properties` and no `type` is asked as an object, whatever else JSON Schema would let through. */
function likelyTypes(nodes: SchemaNode[]): string[] {
  if (!nodes.some((node) => node.types)) return nodes.some((node) => node.properties.size > 0) ? ['object'] : []
  const types = commonTypes(nodes)
  return types.includes('number') ? types.filter((type) => type !== 'integer') : types
}
