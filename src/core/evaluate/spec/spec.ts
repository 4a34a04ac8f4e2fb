import { type MomentType, MOMENT_FORMATS } from '../../dates/moment.ts'
import { isRecord, member } from '../../json.ts'
import { memoised } from '../../memoised.ts'
import { allowsNull, closureOf, liveBranches, mentionsNull } from '../../schema/closure.ts'
import { rowNodes } from '../../schema/parts.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { choicesOf } from './choices.ts'
import { lastText, lastValue } from '../../schema/node-values.ts'
import type { QuestionKind, DirectiveFacts, QuestionSpec } from '../question.ts'
import { enumLabelsOf } from '../../directives/enum-labels/choice-labels.ts'
import type { SpecHooks } from '../../directives/meaning.ts'
import { MEANINGS } from '../../directives/meanings.generated.ts'
import { BOUND_KEYWORDS } from '../../schema/assertions.ts'

const ALL_MEANINGS = Object.values(MEANINGS)

/** The tightest of a numeric keyword among the nodes. */
export function tightest(spec: QuestionSpec, keyword: `${'min' | 'max'}${string}`): number | undefined {
  const limits = spec.nodes.map((node) => node.assertions[keyword]).filter((limit) => typeof limit === 'number')
  return limits.length === 0 ? undefined : keyword.startsWith('min') ? Math.max(...limits) : Math.min(...limits)
}

function typesOf(nodes: SchemaNode[]): string[] | undefined {
  const [first] = nodes
  if (nodes.length === 1 && first?.unions.length === 0 && first.types?.length === 1) return first.types
  const lists = nodes.flatMap((node) => [
    node.types,
    ...node.unions.map((union) => {
      const offered = union.branches.map((branch) => typesOf(closureOf([branch])))
      return offered.every((types) => types !== undefined) ? offered.flat() : undefined
    }),
  ])
  const stated = lists.filter((types) => types !== undefined)
  const allowedBy = (types: string[], type: string) =>
    types.includes(type) || (type === 'integer' && types.includes('number'))
  return stated.length === 0
    ? undefined
    : [...new Set(stated.flat())].filter((type) => stated.every((types) => allowedBy(types, type)))
}

const describesGroup = (node: SchemaNode) =>
  node.properties.size + node.required.length + node.patterns.length + node.dependents.length > 0 ||
  Boolean(node.additionalProperties) ||
  isRecord(node.source.properties)
const describesList = (node: SchemaNode) => Boolean(node.items) || node.prefixItems.length > 0

const NUMBER_KEYWORDS = [...BOUND_KEYWORDS, 'multipleOf']
const describesNumber = (node: SchemaNode) => NUMBER_KEYWORDS.some((keyword) => keyword in node.assertions)

function kindOf(spec: Omit<QuestionSpec, 'kind'>): QuestionKind {
  const { nodes, types, choices, format, hasLinkedChoices } = spec
  const live = types?.filter((type) => type !== 'null')
  const may = (type: string) => live?.includes(type) ?? true
  const only = (type: string) => live?.join() === type
  if (live?.length === 0 && types?.length) return 'note'
  if (choices && !hasLinkedChoices) return choices.length === 1 && choices[0]?.value === true ? 'tick' : 'choice'
  if (only('object') || (may('object') && nodes.some(describesGroup))) return 'group'
  if (only('array') || (may('array') && nodes.some(describesList))) return 'list'
  if (hasLinkedChoices) return 'choice'
  if (!may('string')) return may('number') || may('integer') ? 'number' : may('object') ? 'group' : 'text'
  const byDirective = ALL_MEANINGS.map((meaning) => meaning.kind?.(spec)).find(Boolean)
  const byFormat = member(MOMENT_FORMATS, format ?? '') as MomentType | undefined
  return byDirective ?? byFormat ?? (!live && nodes.some(describesNumber) ? 'number' : 'text')
}

function directiveFacts(ask: (hooks: SpecHooks) => DirectiveFacts | undefined): DirectiveFacts {
  const facts: DirectiveFacts = {}
  for (const meaning of ALL_MEANINGS) Object.assign(facts, ask(meaning))
  return facts
}

/** `base` is what the question is; `branches` are the conditions in force, which narrow it but do not rename it. */
export function buildSpec(base: SchemaNode[], branches: SchemaNode[] = [], isItem = false): QuestionSpec {
  const own = closureOf(base)
  const nodes = closureOf([...base, ...branches])
  const takesNull = [...base, ...branches].every(allowsNull)
  const facts = {
    nodes,
    types: typesOf(nodes),
    format: lastValue(nodes, (node) => node.assertions.format) as string | undefined,
    title: lastText(own, (node) => node.source.title),
    description: lastText(own, (node) => node.source.description),
    choices: choicesOf([...base, ...branches]),
    suggestions: nodes
      .flatMap((node) => node.unions.flatMap(liveBranches))
      .flatMap((branch) => choicesOf([branch])?.map((choice) => choice.value) ?? []),
    default: lastValue(nodes, (node) => node.source.default),
    readOnly: lastValue(nodes, (node) => node.source.readOnly) === true,
    allowsNull: takesNull,
    nullable: takesNull && base.some(mentionsNull),
    ...directiveFacts((meaning) => meaning.facts?.(nodes, own)),
  }
  // With a spread, V8 gives each spec a hidden class of its own, which makes every read of it slow.
  const spec = Object.assign(facts, { kind: kindOf(facts) })
  return spec.kind === 'list' && !isItem ? asOneQuestion(spec) : spec
}

/** A list of files or of choices is one question rather than rows. Its directive may sit on the list or on its items. */
function asOneQuestion(list: QuestionSpec): QuestionSpec {
  if (list.nodes.some((node) => node.prefixItems.length > 0)) return list
  const itemNodes = list.nodes.flatMap((node) => rowNodes(node, 0))
  const item = buildSpec(itemNodes, [], true)
  if (item.kind === 'group' || item.kind === 'list') return list
  const facts = directiveFacts((meaning) => meaning.listFacts?.(list, item))
  if (facts.upload) return { ...list, ...facts, kind: 'files', item: { ...item, kind: 'file' } }
  const { hasLinkedChoices } = facts
  const choices = item.choices?.map((choice) => ({
    ...choice,
    labels: choice.labels ?? enumLabelsOf(list.nodes, choice.value),
    hints: choice.hints ?? enumLabelsOf(list.nodes, choice.value, '__enumHints'),
  }))
  const needsRepeats =
    choices?.some(({ value }) => typeof value === 'boolean') ||
    (tightest(list, 'minItems') ?? 0) > (choices?.length ?? 0)
  if (!hasLinkedChoices && (!choices || needsRepeats)) return list
  return { ...list, ...facts, kind: 'choices', choices, item: { ...item, kind: 'choice', hasLinkedChoices } }
}

/** Whether the answer can hold another of its own kind. */
export const isRecursive = memoised((spec: QuestionSpec) => spec.nodes.some((node) => node.recursive))
