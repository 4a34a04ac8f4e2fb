import type { ServerError } from '../../src/core/api.ts'
import { childPointer, valueAt } from '../../src/core/pointer.ts'
import { problem, type FormCall } from '../route.ts'
import type { MockState } from '../state.ts'
import { askService, checkUnavailable, REFUSAL } from './checks.ts'
import { isAttachable } from './uploads.ts'

/** The clean answers of a submission. A refusal is thrown as a response, which msw then sends. */
export async function judge(state: MockState, call: FormCall, typed: unknown): Promise<unknown> {
  const { form, version, language, run } = call
  const result = form.inspect(typed, { now: state.now(), language })
  const errors: ServerError[] = [...result.errors]
  const unchecked: ServerError[] = []

  for (const upload of result.uploads) {
    if (!isAttachable(state, call, upload)) errors.push(upload.error())
  }
  for (const check of result.checks) {
    const verdict = await askService(state, run, check)
    if (!verdict) unchecked.push({ pointer: check.pointer, code: 'check_unavailable', message: 'Could not be checked' })
    else if (!verdict.valid) errors.push({ ...check.error(verdict.labels), labels: verdict.labels })
  }
  if (errors.length === 0 && run.name === 'server-rejects-field') errors.push(...rejectField(call, result.answers))

  if (errors.length > 0) throw problem(422, 'invalid_answers', 'Some answers are not valid', { errors, version })
  if (unchecked.length > 0) throw checkUnavailable({ errors: unchecked, version })
  return result.answers
}

function rejectField({ run, language }: FormCall, answers: unknown): ServerError[] {
  run.rejected ??= firstText(answers, '')
  if (!run.rejected || valueAt(answers, run.rejected.pointer) !== run.rejected.value) return []
  return [{ pointer: run.rejected.pointer, code: 'validation_api', message: REFUSAL[language], labels: REFUSAL }]
}

function firstText(value: unknown, pointer: string): { pointer: string; value: string } | undefined {
  if (typeof value === 'string') return { pointer, value }
  if (typeof value !== 'object' || value === null) return undefined
  return Object.entries(value)
    .map(([key, item]) => firstText(item, childPointer(pointer, key)))
    .find(Boolean)
}
