import { stringsOf } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { takesExtras } from '../../evaluate/tree/group-members.ts'
import { branchNodes, reachableNodes, sameAnswerNodes, type SchemaNode } from '../../schema/node.ts'
import { commonTypes, commonValues } from './contradictions.ts'
import { asKey, asValue, didYouMean, type Nearest } from '../nearest.ts'
import type { Slot } from '../outline/outline.ts'
import { quote, quoteAll, lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

/** A place in a condition, and what is wrong with it at one use, if anything. */
type Verdict = [pointer: string, problem: FixableFinding | undefined]

/** Conditions on an answer that nobody can give. JSON Schema accepts them, and they silently never change. */
export function* checkConditions({ slots, nearest }: LintContext): Iterable<FixableFinding> {
  const problems = new Map<string, FixableFinding | undefined>()
  for (const slot of slots) {
    for (const node of slot.nodes) {
      const dependents = node.dependents.map(({ name, node: { pointer } }) =>
        judgeName(slot, name, pointer, asKey, nearest),
      )
      for (const [pointer, problem] of [...dependents, ...(node.if ? judgeTest(slot, node, node.if, nearest) : [])]) {
        // A shared definition's condition is sound if it works at any of its uses.
        if (!problem || !problems.has(pointer)) problems.set(pointer, problem)
      }
    }
  }
  for (const problem of problems.values()) if (problem) yield problem
}

function judgeTest(slot: Slot, holder: SchemaNode, test: SchemaNode, nearest: Nearest): Verdict[] {
  const outcomes = reachableNodes(
    [holder.then, holder.else].filter((node) => node !== undefined),
    branchNodes,
  )
  function judgeRead(name: string, pointer: string, correction: typeof asKey | typeof asValue): Verdict {
    const { declared = [], isRequired } = slot.properties.get(name) ?? {}
    const isOwn = (part: SchemaNode) => outcomes.some((outcome) => outcome.properties.get(name) === part)
    if (isRequired || declared.length === 0 || !declared.every(isOwn))
      return judgeName(slot, name, pointer, correction, nearest)
    const message = `This condition reads ${quote(name)}, which is asked only in its own "then" or "else". Move that question to the "properties" beside the "if".`
    return [pointer, lintWarning(pointer, 'dead_condition', message)]
  }

  return reachableNodes([test], sameAnswerNodes).flatMap((node) => [
    ...[...node.properties].flatMap(([name, wanted]) => {
      const question = slot.properties.get(name)
      const verdict = judgeRead(name, wanted.pointer, asKey)
      return question ? [verdict, ...judgeValues(question, wanted, nearest)] : [verdict]
    }),
    ...stringsOf(node.source.required).flatMap((name, index) =>
      node.properties.has(name) ? [] : [judgeRead(name, childPointer(node.pointer, 'required', index), asValue)],
    ),
  ])
}

function judgeName(
  slot: Slot,
  name: string,
  pointer: string,
  correction: typeof asKey | typeof asValue,
  nearest: Nearest,
): Verdict {
  const { properties } = slot
  const isOpen = takesExtras(slot.nodes)
  if (properties.has(name) || isOpen) return [pointer, undefined]
  const meant = nearest(name, properties.keys())
  const advice = didYouMean(meant, 'Add it to "properties", or name a question beside this condition.')
  const message = `This condition reads ${quote(name)}, which is never asked, so its outcome never changes. ${advice}`
  return [pointer, lintWarning(pointer, 'dead_condition', message, correction(meant))]
}

function judgeValues(question: Slot, wanted: SchemaNode, nearest: Nearest): Verdict[] {
  const isConst = 'const' in wanted.assertions
  const offered = commonValues(question.sure)
  const types = commonTypes(question.sure).filter((type) => type !== 'integer' || !question.types.has('number'))
  const possible = new Set(commonValues([{ ...wanted, types: undefined }, ...question.sure]))
  return (wanted.values ?? []).map((value, index) => {
    const pointer = childPointer(wanted.pointer, ...(isConst ? ['const'] : ['enum', index]))
    if (possible.has(value)) return [pointer, undefined]
    const meant = typeof value === 'string' ? nearest(value, stringsOf(offered)) : undefined
    const advice = didYouMean(
      meant,
      offered ? `Its choices are ${quoteAll(offered)}.` : `Its type is ${quoteAll(types, 'or')}.`,
    )
    const message = `This condition looks for ${quote(value)}, which is never the answer to ${quote(question.name)}. ${advice}`
    return [pointer, lintWarning(pointer, 'dead_condition', message, asValue(meant))]
  })
}
