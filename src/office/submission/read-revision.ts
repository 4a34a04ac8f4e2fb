import type { Revision } from '../../contract/api/revisions.ts'
import { createEvaluator, qualifiedLabel, withPromises, type Evaluation } from '../../core/runtime.ts'
import type { Translator } from '../../renderer/language/locale.ts'
import type { OpenedSubmission } from './queries.ts'

export type StoredRevision = Pick<Revision, 'revision' | 'answers' | 'files' | 'chosen' | 'owed'> & {
  verified?: string[]
}

/** A revision with the questions that it answers. */
export interface ReadRevision extends StoredRevision {
  evaluation: Evaluation
  fileName(id: string): string | undefined
}

/** Reads the answers as the citizen reviewed them: on the day of the first sending, with promises for owed files. */
export function readRevision({ submission, form, validators }: OpenedSubmission, stored: StoredRevision): ReadRevision {
  const evaluator = createEvaluator(form, validators)
  const options = { now: new Date(submission.submittedAt), context: 'create', chosen: stored.chosen } as const
  const evaluate = (answers: unknown) => evaluator(answers, options)
  const answers = withPromises(stored.answers, stored.owed, evaluate)
  const fileName = (id: string) => stored.files.find((file) => file.id === id)?.name
  return { ...stored, answers, evaluation: evaluate(answers), fileName }
}

/** A question's name, from the first revision that asks it. One that none asks goes by its pointer. */
export function questionName(pointer: string, translator: Translator, ...revisions: ReadRevision[]): string {
  for (const { questions } of revisions.map(({ evaluation }) => evaluation)) {
    const question = questions.get(pointer)
    if (question) return qualifiedLabel(question, { ...translator, questions })
  }
  return pointer
}
