// Drafts of the earlier version on which to try the later one.
import { withTyped } from '../../evaluate/edit.ts'
import type { Evaluation } from '../../evaluate/evaluation.ts'
import { canonicalJson, isRecord, listOf, member } from '../../json.ts'
import type { Slot } from '../../lint/outline/outline.ts'
import { isTested, limitsIn, testsOf } from '../../samples/clues.ts'
import { partSlot } from '../../samples/goals.ts'
import type { Workbench } from '../../samples/workbench.ts'
import type { SlotPairs } from './slot-pairs.ts'

const MAX_ANSWERS_TRIED = 300

/** Answers to the later version, laid over a draft of the earlier one under that one's names. */
function overlaid(draft: unknown, answers: unknown, earlier: Slot, pairs: SlotPairs): unknown {
  const later = pairs.laterOf(earlier)
  if (!later || typeof answers !== 'object' || answers === null) return answers
  const isList = Array.isArray(answers)
  const parts = Object.entries(answers).flatMap(([key, answer]): [string, unknown][] => {
    const laterPart = partSlot(later, key, isList)
    const part = laterPart && pairs.earlierOf(laterPart, earlier)
    const name = isList || part?.name === '*' ? key : part?.name
    return part && name ? [[name, overlaid(member(draft, name), answer, part, pairs)]] : []
  })
  if (isList) return parts.length > 0 ? parts.map(([, row]) => row) : draft
  return { ...(isRecord(draft) && draft), ...Object.fromEntries(parts) }
}

/** With what was typed under other answers still in it, as in a real draft. */
function merged(under: unknown, over: unknown): unknown {
  if (Array.isArray(over)) return over.map((row, index) => merged(listOf(under)[index], row))
  if (!isRecord(under) || !isRecord(over)) return over
  return {
    ...under,
    ...Object.fromEntries(Object.entries(over).map(([key, part]) => [key, merged(member(under, key), part)])),
  }
}

const conditionsOn = (slot: Slot) =>
  canonicalJson([isTested(slot), [slot, ...slot.rows].flatMap(testsOf).map((node) => [node.assertions, node.values])])

/** The page after each other answer to a question whose conditions have changed, since samples try only a few. */
function* variations(page: Evaluation, bench: Workbench, pairs: SlotPairs): Generator<unknown> {
  for (const question of page.questions.values()) {
    const slot = bench.slotOf(question, page)
    const later = slot && pairs.laterOf(slot)
    if (!slot || !later || question.children.length > 0 || conditionsOn(slot) === conditionsOn(later)) continue
    const tests = [slot, later].flatMap((either) => [either, ...either.rows]).flatMap(testsOf)
    const values = [
      ...tests.flatMap((node) => node.values ?? []),
      ...limitsIn(tests).flatMap((limit) => [limit - 1, limit, limit + 1]),
      ...(question.spec.choices ?? []).map(({ value }) => value),
    ]
    const answers = [...new Set(values)]
      .slice(0, MAX_ANSWERS_TRIED)
      .map((value) => (question.kind === 'choices' ? [value] : value))
    for (const answer of [undefined, ...answers]) yield withTyped(page, question, answer)
  }
}

/** Each takes one of the earlier version's paths, or one of the later's as far as the earlier has its questions. */
export function* trialDrafts(
  bench: Workbench,
  samples: Record<'before' | 'after', unknown[]>,
  pairs: SlotPairs,
): Generator<Evaluation> {
  const everything = samples.before.reduce(merged, undefined)
  for (const answers of samples.before) {
    const full = merged(everything, answers)
    yield bench.evaluate(answers)
    const page = bench.evaluate(full)
    yield page
    for (const later of samples.after) yield bench.evaluate(overlaid(full, later, bench.goals.root, pairs))
    for (const varied of variations(page, bench, pairs)) yield bench.evaluate(varied)
  }
}
