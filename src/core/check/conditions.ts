import { stringsOf } from '../json.ts'
import { childPointer } from '../pointer.ts'
import { reach, sameAnswerRules, type Rule } from '../schema/rule.ts'
import { commonTypes, commonValues } from './contradictions.ts'
import { asKey, asValue, didYouMean, type Nearest } from './nearest.ts'
import type { Slot } from './outline.ts'
import { quote, quoteAll, warning, type Problem } from './problem.ts'
import type { Subject } from './subject.ts'

/** A place in a condition, and what is wrong with it at one use, if anything. */
type Verdict = [pointer: string, problem: Problem | undefined]

/** Conditions on an answer that nobody can give. JSON Schema accepts them, and they silently never change. */
export function* checkConditions({ slots, nearest }: Subject): Iterable<Problem> {
  const problems = new Map<string, Problem | undefined>()
  for (const slot of slots) {
    for (const rule of slot.rules) {
      const dependents = rule.dependents.map(({ name, rule: { pointer } }) =>
        judgeName(slot, name, pointer, asKey, nearest),
      )
      for (const [pointer, problem] of [...dependents, ...(rule.if ? judgeTest(slot, rule.if, nearest) : [])]) {
        // A shared definition's condition is sound if it works at any of its uses.
        if (!problem || !problems.has(pointer)) problems.set(pointer, problem)
      }
    }
  }
  for (const problem of problems.values()) if (problem) yield problem
}

function judgeTest(slot: Slot, test: Rule, nearest: Nearest): Verdict[] {
  return reach([test], sameAnswerRules).flatMap((rule) => [
    ...[...rule.properties].flatMap(([name, wanted]) => {
      const question = slot.properties.get(name)
      const verdict = judgeName(slot, name, wanted.pointer, asKey, nearest)
      return question ? [verdict, ...judgeValues(question, wanted, nearest)] : [verdict]
    }),
    ...stringsOf(rule.source.required).flatMap((name, index) =>
      rule.properties.has(name)
        ? []
        : [judgeName(slot, name, childPointer(rule.pointer, 'required', index), asValue, nearest)],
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
  const isOpen = properties.has('*') || slot.rules.some((rule) => rule.additionalProperties?.never === false)
  if (properties.has(name) || isOpen) return [pointer, undefined]
  const meant = nearest(name, properties.keys())
  const advice = didYouMean(meant, 'Add it to "properties", or name a question beside this condition.')
  const message = `This condition reads ${quote(name)}, which is never asked, so its outcome never changes. ${advice}`
  return [pointer, warning(pointer, 'dead_condition', message, correction(meant))]
}

function judgeValues(question: Slot, wanted: Rule, nearest: Nearest): Verdict[] {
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
    return [pointer, warning(pointer, 'dead_condition', message, asValue(meant))]
  })
}
