import type { Evaluation, EvaluationOptions, Form } from '../../evaluate/evaluation.ts'
import type { Question } from '../../evaluate/question.ts'
import { valueKey } from '../../evaluate/spec/choices.ts'
import type { Slot } from '../../lint/outline/outline.ts'
import { Search } from '../../samples/search.ts'
import { Workbench } from '../../samples/workbench.ts'
import { carryAnswers, type AnswerChange } from '../carry-answers.ts'
import { renameQuestions } from '../renamed-answers.ts'
import { effect, listed, type DraftEffect } from './draft-effect.ts'
import { SlotPairs } from './slot-pairs.ts'
import { trialDrafts } from './trial-drafts.ts'
import { writtenEffects } from './written-effects.ts'

export type { DraftEffect }

function effectOfChange({ reason, before }: AnswerChange, path: string): DraftEffect | undefined {
  const answer = listed([before?.value])
  if (!before?.given) return undefined
  switch (reason) {
    case 'retyped':
      return effect(
        path,
        'retyped',
        `is asked in another way, so that an answer such as ${answer} no longer reads as it did.`,
      )
    case 'choiceWithdrawn':
      return effect(path, 'choice_withdrawn', `no longer always offers ${answer}. Drafts with such a choice lose it.`)
    case 'notApplicable':
    case 'removed':
    case 'moved':
      return effect(
        path,
        'not_applicable',
        'is no longer asked after some answers that used to lead to it. Those drafts lose its answer.',
      )
    default:
      return undefined
  }
}

/** What happens at a question that both versions ask of this draft, other than to the answer that it has. */
function* effectsAtQuestion(
  before: Question,
  page: Evaluation,
  after: Question,
  next: Evaluation,
  path: string,
): Generator<DraftEffect> {
  const issue = next.issues.get(after.pointer)
  if (issue && issue.code !== 'stop' && !page.issues.has(before.pointer)) {
    if (after.value === undefined)
      yield effect(path, 'now_required', 'now needs an answer in drafts that could do without.')
    else
      yield effect(
        path,
        'stricter',
        `now refuses some answers, with "${issue.code}". They are kept, but need correcting.`,
      )
  }
  if (!after.spec.choices || after.spec.hasLinkedChoices || before.isLocked) return
  const kept = new Set(after.spec.choices.map(({ value }) => valueKey(value)))
  const withdrawn = (before.spec.choices ?? []).map(({ value }) => value).filter((value) => !kept.has(valueKey(value)))
  if (withdrawn.length > 0)
    yield effect(
      path,
      'choice_withdrawn',
      `no longer always offers ${listed(withdrawn)}. Drafts with such a choice lose it.`,
    )
}

/** Opens a draft in the later version, as the citizen's page would. */
function* effectsOnDraft(
  page: Evaluation,
  benches: Record<'before' | 'after', Workbench>,
): Generator<[Slot | undefined, DraftEffect]> {
  const { before: earlier, after: later } = benches
  let next = page
  const changes = carryAnswers(page.root.stored, { form: earlier.form, evaluation: page }, later.form, (typed) => ({
    form: later.form,
    evaluation: (next = later.evaluate(typed)),
  }))
  for (const change of changes) {
    // An answer that was wrong already is one of the later version's, and no citizen's.
    const slot =
      change.before && !page.issues.has(change.before.pointer) ? earlier.slotOf(change.before, page) : undefined
    const found = slot && effectOfChange(change, slot.path)
    if (found) yield [slot, found]
  }
  for (const [{ pointer }, before] of renameQuestions(later.form.schema, page.root).originals) {
    const [after, slot] = [next.questions.get(pointer), earlier.slotOf(before, page)]
    if (after && slot) for (const found of effectsAtQuestion(before, page, after, next, slot.path)) yield [slot, found]
  }
  if (next.stop && !page.stop)
    yield [undefined, effect('', 'stricter', `now stops some drafts that could be sent, at ${next.stop.pointer}.`)]
}

function samplesOf(bench: Workbench): unknown[] {
  const { valid, stopped } = new Search(bench).run().shortlist()
  return [...valid, ...stopped].map(({ page }) => page.answers)
}

/**
 * What a new version does to open drafts. Questions, choices and limits are compared as written. Conditions are
 * compared by opening trial drafts, so `untried` names the questions that none of those could answer.
 */
export function compareForms(
  before: Form,
  after: Form,
  now = new Date(),
): { effects: DraftEffect[]; untried: string[] } {
  const optionsFor = ({ options }: Form): EvaluationOptions => ({ now, context: 'create', lists: options.lists })
  const benches = { before: new Workbench(before, optionsFor(before)), after: new Workbench(after, optionsFor(after)) }
  const pairs = new SlotPairs(benches.before.goals.slots, benches.after.goals.slots)
  const effects = writtenEffects(pairs, { before, after })
  const samples = { before: samplesOf(benches.before), after: samplesOf(benches.after) }

  const isExplained = (slot: Slot | undefined, { path, code, loses }: DraftEffect): boolean =>
    effects.some((known) => known.path === path && (known.code === code || known.loses)) ||
    (loses &&
      slot?.parent !== undefined &&
      effects.some(
        (known) =>
          known.code === 'removed' && path.startsWith(known.path) && /^[.[]/.test(path.slice(known.path.length)),
      ))
  const untried = new Set(benches.before.goals.all.filter(({ kind }) => kind === 'question'))
  for (const page of trialDrafts(benches.before, samples, pairs)) {
    for (const goal of benches.before.goals.coverageOf(page, true).reached) untried.delete(goal)
    for (const [slot, found] of effectsOnDraft(page, benches)) if (!isExplained(slot, found)) effects.push(found)
  }
  return { effects, untried: [...untried].map(({ slot }) => slot.path).filter(Boolean) }
}
