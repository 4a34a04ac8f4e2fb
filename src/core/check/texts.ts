import { isRecord } from '../json.ts'
import { childPointer } from '../pointer.ts'
import type { Rule } from '../schema/rule.ts'
import { asKey, didYouMean } from './nearest.ts'
import type { Slot } from './outline.ts'
import { error, quote, quoteAll, warning, type Problem } from './problem.ts'
import { usesOf, type Subject } from './subject.ts'

/** A choice, with the node that lists it. */
export interface Choice {
  key: string
  rule: Rule
  /** Whether that node is for this choice alone, and so takes `__labels`. */
  isOwnNode: boolean
}

/** The choices that a question offers; those of a list are its rows'. */
export function choicesOf(slot: Slot): Choice[] {
  const branches = new Set(slot.rules.flatMap((rule) => rule.forks.flatMap((fork) => fork.branches)))
  const own = slot.rules.flatMap((rule) =>
    (rule.values ?? [])
      .filter((value) => typeof value !== 'object')
      .map((value) => ({ key: String(value), rule, isOwnNode: branches.has(rule) && rule.values?.length === 1 })),
  )
  return [...own, ...slot.rows.filter((row) => !row.types.has('array')).flatMap(choicesOf)]
}

/** The nodes whose `__labels` name the question itself, and not one of its choices or shapes. */
export function labelCarriers(slot: Slot): Rule[] {
  const branches = new Set(
    slot.rules.flatMap((rule) => rule.forks.flatMap((fork) => (fork.branches.length > 1 ? fork.branches : []))),
  )
  const carriers = slot.carriers('__labels')
  const outside = carriers.filter((rule) => !branches.has(rule))
  const isNullable = slot.rules.some((rule) => branches.has(rule) && rule.types?.join() === 'null')
  return outside.length === 0 && isNullable ? carriers.filter((rule) => !rule.values) : outside
}

/** Whether a citizen sees a label for it. Rows go by their list's. */
export function isLabelled(slot: Slot): boolean {
  const isFixed = slot.sure.some((rule) => rule.never || (rule.values?.length === 1 && rule.values[0] !== true))
  return (
    !slot.isRow && slot.name !== '*' && slot.declared.some((rule) => !rule.never) && slot.types.size > 0 && !isFixed
  )
}

/** The slots that hold the labels of one's choices: itself, and the list that it is a row of. */
export const withList = (slot: Slot) => (slot.isRow && slot.parent ? [slot, slot.parent] : [slot])

/** Texts that are not there at all, and labels for choices that are not there. */
export function* checkTexts({ slots, nearest }: Subject): Iterable<Problem> {
  for (const { slot, value, pointer } of usesOf(slots, '__enumLabels')) {
    if (!isRecord(value)) continue
    const keys = new Set([
      ...choicesOf(slot).map(({ key }) => key),
      ...(slot.types.has('boolean') ? ['true', 'false'] : []),
    ])
    if (slot.rules.some((rule) => rule.values?.includes(null))) keys.add('null')
    if (keys.size === 0) {
      yield error(
        pointer,
        'wrong_type',
        '"__enumLabels" labels the values of an "enum", and there is none here. Add it, or move the directive.',
      )
      continue
    }
    for (const key of Object.keys(value).filter((written) => !keys.has(written))) {
      const meant = nearest(key, keys)
      const message = `${quote(key)} is not one of the choices. ${didYouMean(meant, `They are ${quoteAll(keys)}.`)}`
      yield error(childPointer(pointer, key), 'unknown_choice', message, asKey(meant))
    }
  }

  if (usesOf(slots, '__labels').length === 0) {
    yield warning(
      '',
      'no_labels',
      'The form has no "__labels", so every language shows its titles or property names. Add them in "__metadata".',
    )
    return
  }
  for (const slot of slots) {
    const [rule] = slot.declared
    if (rule && isLabelled(slot) && labelCarriers(slot).length === 0) {
      const name = slot.parent ? quote(slot.name) : 'The form itself'
      yield warning(
        rule.pointer,
        'no_labels',
        `${name} has no "__labels", so it reads the same in every language. Add them in its "__metadata".`,
      )
    }
    yield* checkChoiceLabels(slot)
  }
}

function* checkChoiceLabels(slot: Slot): Iterable<Problem> {
  if (slot.types.has('array') || slot.types.has('boolean')) return
  const choices = choicesOf(slot)
  const tables = withList(slot).flatMap((holder) =>
    holder.carriers('__enumLabels').map((rule) => rule.directives.__enumLabels),
  )
  const labelled = new Set([
    ...tables.flatMap((table) => (isRecord(table) ? Object.keys(table) : [])),
    ...choices.filter(({ rule, isOwnNode }) => isOwnNode && '__labels' in rule.directives).map(({ key }) => key),
  ])
  // Choices with no labels at all may read the same in any language, as blood groups do.
  const gaps = labelled.size > 0 ? choices.filter(({ key }) => !labelled.has(key)) : []
  if (!gaps[0]) return
  const { rule, isOwnNode } = gaps[0]
  const message = `No labels are given for ${quoteAll(new Set(gaps.map(({ key }) => key)))}, though the other choices have them. Add ${isOwnNode ? '"__labels"' : 'them to "__enumLabels"'}.`
  yield warning(isOwnNode ? rule.pointer : childPointer(rule.pointer, 'enum'), 'no_labels', message)
}
