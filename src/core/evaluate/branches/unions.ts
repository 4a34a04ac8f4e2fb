import { memoised } from '../../memoised.ts'
import { closure, closureOf, declaredNames, possibleNames } from '../../schema/closure.ts'
import { blankNode, type Union, type SchemaNode } from '../../schema/node.ts'
import { declared, negationsOf, requiredNames, ruledOut } from './branch-properties.ts'
import { choicesOf, titleOf, valueKey } from '../spec/choices.ts'
import { decidingQuestion } from './deciding-question.ts'
import type { QuestionKind } from '../question.ts'
import { nameShapes } from './shape-names.ts'
import { buildSpec } from '../spec/spec.ts'
import type { Plan } from '../context.ts'

/** A union where it is met. */
export interface UnionContext {
  union: Union
  /** Those of its branches that are still possible. */
  branches: SchemaNode[]
  /** The nodes in force around it. */
  around: SchemaNode[]
  /** The answers that put it in force, which are the first to be tried as its deciding question. */
  raisedBy: string[]
  /** The answers that have already ruled out all the branches they can. */
  decidedBy: string[]
}

/** The first reading that fits, from the plainest for the citizen to the last resort: making them pick a shape. */
export function planUnion(context: UnionContext): Plan {
  if (![...context.around, ...context.branches].some(isStructured)) return asOneControl(context) ?? asShapes(context)
  return (
    asFollowUpOfChoice(context) ??
    asRequirement(context) ??
    asDistinctShapes(context) ??
    asRuleOnKnownQuestions(context) ??
    asFollowUpOfRange(context) ??
    asConditions(context) ??
    asOptionalParts(context) ??
    asShapes(context)
  )
}

const STRUCTURED_KINDS: QuestionKind[] = ['group', 'list', 'choices', 'files']

const kindOf = memoised((node: SchemaNode) => buildSpec([node]).kind)
const isStructured = (node: SchemaNode) => STRUCTURED_KINDS.includes(kindOf(node)) || possibleNames(node).size > 0
const isTitled = (branch: SchemaNode) => titleOf(closure(branch)) !== undefined
const isAskedAnyway = ({ around }: UnionContext, name: string) => declared(around, name).length > 0

/** For each branch, the names that it alone would bring into the form. */
const addedNames = (context: UnionContext) =>
  context.branches.map((branch) => [...possibleNames(branch)].filter((name) => !isAskedAnyway(context, name)))

function asShapes(context: UnionContext): Plan {
  return { kind: 'shapes', shapes: nameShapes(context.branches, (name) => isAskedAnyway(context, name)) }
}

/** Listed values fit one control, and so does plain text or a number with a few special values beside it. */
function asOneControl({ branches }: UnionContext): Plan | undefined {
  const open = branches.filter((branch) => !choicesOf([branch]))
  const isPlain = (branch: SchemaNode) => ['text', 'number'].includes(kindOf(branch)) && !buildSpec([branch]).check
  const hasYesNo = branches.some((branch) =>
    choicesOf([branch])?.some(({ value }) => typeof value !== 'string' && typeof value !== 'number'),
  )
  const areNamedAlternatives = open.length > 1 && open.every(isTitled)
  const fits = open.length === 0 || (open.every(isPlain) && !hasYesNo && !areNamedAlternatives)
  return fits ? { kind: 'rule', asks: [] } : undefined
}

/** The properties about which the branches say different things, each of them something. */
function tellingNames(context: UnionContext, said: (branch: SchemaNode, name: string) => unknown): string[] {
  const { union, branches, raisedBy, decidedBy } = context
  const names = new Set([...(union.discriminator ? [union.discriminator] : []), ...raisedBy])
  for (const name of branches.slice(0, 2).flatMap(declaredNames)) names.add(name)
  return [...names].filter((name) => {
    if (decidedBy.includes(name)) return false
    const sayings = branches.map((branch) => said(branch, name))
    return sayings.every((saying) => saying !== undefined) && new Set(sayings.map(valueKey)).size > 1
  })
}

/** The values that a branch lists for a property, or those that it rules out. */
function listedValues(branch: SchemaNode, name: string): unknown {
  const listed = choicesOf(declared([branch], name))
  if (listed) return listed.map(({ value }) => value)
  const excluded = ruledOut(branch, name).flatMap((node) => node.values ?? [])
  return excluded.length > 0 ? { not: excluded } : undefined
}

function limits(branch: SchemaNode, name: string): unknown {
  const own = closureOf(declared([branch], name)).flatMap((node) => Object.entries(node.assertions))
  const all = [...own.filter(([keyword]) => keyword !== 'type'), ...ruledOut(branch, name).map((not) => not.assertions)]
  return all.length > 0 || negationsOf(branch, name).length > 0 ? all : undefined
}

/** "Country", then the follow-ups of that country. */
function asFollowUpOfChoice(context: UnionContext): Plan | undefined {
  const { union, branches, around, raisedBy } = context
  const names = tellingNames(context, listedValues)
  const name =
    names.find((candidate) => candidate === union.discriminator || raisedBy.includes(candidate)) ??
    names.find((candidate) => isAskedAnyway(context, candidate)) ??
    names[0]
  return name === undefined ? undefined : { kind: 'follow-up', name, asks: [decidingQuestion(name, branches, around)] }
}

/** "Give at least one of these". */
function asRequirement(context: UnionContext): Plan | undefined {
  const onlyRequires = (branch: SchemaNode) => possibleNames(branch).size === 0 && requiredNames(branch).size > 0
  return context.branches.every(onlyRequires) ? asRule(context) : undefined
}

/** Branches that the author named, or that are not all parts of one group. */
function asDistinctShapes(context: UnionContext): Plan | undefined {
  const isOfGroup = (branch: SchemaNode) =>
    kindOf(branch) === 'group' || (kindOf(branch) === 'text' && !closure(branch).some((node) => node.types))
  return context.branches.every(isTitled) || !context.branches.every(isOfGroup) ? asShapes(context) : undefined
}

function asRuleOnKnownQuestions(context: UnionContext): Plan | undefined {
  return addedNames(context).every((names) => names.length === 0) ? asRule(context) : undefined
}

/** "Age", then a school under 18 and a job from 18. */
function asFollowUpOfRange(context: UnionContext): Plan | undefined {
  const name = tellingNames(context, limits).find((candidate) => isAskedAnyway(context, candidate))
  return name === undefined ? undefined : { kind: 'follow-up', name, asks: [] }
}

/** Branches that are nothing but conditions add their questions as conditions always do. */
function asConditions({ branches }: UnionContext): Plan | undefined {
  const isCondition = (branch: SchemaNode) => branch.if && declaredNames(branch).length === 0
  return branches.every(isCondition) ? { kind: 'rule', asks: branches } : undefined
}

/** An `anyOf` of parts that have no question in common, of which any may be answered. */
function asOptionalParts(context: UnionContext): Plan | undefined {
  const names = addedNames(context).flat()
  const isClosed = closureOf(context.branches).some((node) => node.additionalProperties)
  const areSeparate = new Set(names).size === names.length && !isClosed
  return context.union.keyword === 'anyOf' && areSeparate ? asRule(context) : undefined
}

/** Asks, without requiring them, for the properties that only the branches name. */
function asRule(context: UnionContext): Plan {
  const properties = new Map<string, SchemaNode>()
  for (const branch of context.branches) {
    for (const name of [...declaredNames(branch), ...requiredNames(branch)]) {
      if (isAskedAnyway(context, name) || properties.has(name)) continue
      properties.set(name, { ...blankNode(-1, ''), allOf: declared([branch], name) })
    }
  }
  return { kind: 'rule', asks: [{ ...blankNode(-1, ''), properties }] }
}
