// A submission's stored answers, made ready to be shown or corrected.
import { PROMISED_FILE } from './evaluate/answers/upload-id.ts'
import type { Evaluation } from './evaluate/evaluation.ts'
import { valueAt } from './pointer.ts'
import { withFiles } from './promised-files.ts'

/** The answers as they were sent: with a promise for each owed file, on which other questions may depend. */
export function withPromises(stored: unknown, owed: string[], evaluate: (answers: unknown) => Evaluation): unknown {
  if (owed.length === 0) return stored
  const promising = (promiseAt: (pointer: string) => unknown) =>
    withFiles(stored, Object.fromEntries(owed.map((pointer) => [pointer, promiseAt(pointer)])))
  // Only the form can say which of them are lists.
  const { questions } = evaluate(promising(() => PROMISED_FILE))
  return promising((pointer) => (questions.get(pointer)?.kind === 'files' ? [PROMISED_FILE] : PROMISED_FILE))
}

/**
 * Sent answers as they have to be typed for a page to give the same again: a `default` that the citizen had cleared
 * stays cleared. `asSent` is their evaluation as given, and `onPage` the clean answers that a page makes of them.
 */
export function withoutDefaults(sent: unknown, asSent: Evaluation, onPage: unknown): unknown {
  const refilled = [...asSent.questions.values()].filter(
    ({ pointer, spec }) =>
      spec.default !== undefined && valueAt(sent, pointer) === undefined && valueAt(onPage, pointer) !== undefined,
  )
  return withFiles(sent, Object.fromEntries(refilled.map(({ pointer }) => [pointer, ''])))
}
