import type { Submission } from '../../contract/api/submissions.ts'
import { createEvaluator, withPromises } from '../../core/runtime.ts'
import type { Locale } from '../../renderer/language/locale.ts'
import type { Client } from '../api/client.ts'
import { loadFormCode } from '../api/loaders.ts'
import { prepareForm } from '../form/prepare-form.ts'

export type SentForm = Awaited<ReturnType<typeof readSubmission>>

/** Reads a submission by the version of the form that it was sent with. `answers` has a promise for each owed file. */
export async function readSubmission(client: Client, submission: Submission, locale: Locale) {
  const { form, validators } = await prepareForm(submission, await loadFormCode(client, submission), locale)
  const evaluator = createEvaluator(form, validators)
  const { submittedAt, chosen, owed = [] } = submission
  const evaluate = (answers: unknown) => evaluator(answers, { now: new Date(submittedAt), context: 'create', chosen })
  const answers = withPromises(submission.answers, owed, evaluate)
  return { submission, form, validators, answers, evaluation: evaluate(answers) }
}
