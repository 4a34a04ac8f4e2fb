import type { VersionedAnswers } from '../../src/contract/api/forms.ts'
import type { ServerError } from '../../src/contract/api/problems.ts'
import { MAX_REMOTE_ANSWERS } from '../../src/contract/quota.ts'
import { sampleClaims } from '../../src/contract/sample-citizen.ts'
import {
  alteredAnswers,
  bestReading,
  childPointer,
  sameJson,
  separatePromises,
  valueAt,
  verifyChoices,
  type Reading,
  type ValidateOptions,
} from '../../src/core/tooling.ts'
import { problem, type FormCall } from '../route.ts'
import type { MockContent, MockState } from '../state.ts'
import type { ApplicationCall } from './applications.ts'
import { askService, checkUnavailable, REFUSAL } from './checks.ts'
import { isAttachable } from './uploads.ts'
import { choiceProviders } from './choices.ts'

const uncheckedAt = (pointer: string): ServerError => ({
  pointer,
  code: 'check_unavailable',
  message: 'Could not be checked',
})

/** The clean answers of a submission, and its files. A refusal is thrown as a response, which msw then sends. */
export async function judge(state: MockState, call: ApplicationCall, sent: VersionedAnswers): Promise<MockContent> {
  const { version, run } = call
  const reading = await bestReading((refusedGuesses) => verify(state, call, sent, { refusedGuesses, unlocked: [] }))
  const { errors, unchecked, content } = reading
  if (errors.length === 0 && run.name === 'server-rejects-field') errors.push(...rejectField(call, reading.answers))
  if (errors.length > 0) throw problem(422, 'invalid_answers', 'Some answers are not valid', { errors, version })
  if (unchecked.length > 0) throw checkUnavailable({ errors: unchecked, version })
  return content
}

interface VerifiedReading extends Reading {
  errors: ServerError[]
  unchecked: ServerError[]
  content: MockContent
}

async function verify(
  state: MockState,
  call: ApplicationCall,
  sent: VersionedAnswers,
  { refusedGuesses, unlocked }: Required<Pick<ValidateOptions, 'refusedGuesses' | 'unlocked'>>,
): Promise<VerifiedReading> {
  const { form, version, language, run, correcting } = call
  const now = correcting ? new Date(correcting.submittedAt) : state.now()
  const typed = sent.version === version ? sent.answers : form.withCurrentNames(sent.answers)
  const result = form.inspect(typed, {
    now,
    context: correcting ? 'update' : 'create',
    language,
    claims: sampleClaims(call.user),
    unlocked,
    refusedGuesses,
  })
  if (result.valid && refusedGuesses.length === 0) refuseAltered(state, call, sent, result.answers)
  if (Math.max(result.uploads.length, result.checks.length) > MAX_REMOTE_ANSWERS) {
    throw problem(413, 'too_large', `A submission is limited to ${MAX_REMOTE_ANSWERS} files and as many checks`)
  }
  const { chosen, ...choices } = await verifyChoices(choiceProviders(state, call), result.listed)
  const errors: ServerError[] = [...result.errors, ...choices.errors]
  const unchecked = choices.unchecked.map(uncheckedAt)

  const { answers, owed, uploads } = separatePromises(result.answers, result.uploads)
  for (const upload of uploads) {
    if (!isAttachable(state, call, upload)) errors.push(upload.error())
  }
  for (const check of result.checks) {
    const verdict = await askService(state, run, check)
    if (!verdict) unchecked.push(uncheckedAt(check.pointer))
    else if (!verdict.valid) errors.push({ ...check.error(verdict.labels), labels: verdict.labels })
  }
  const { verified = [] } = result
  const refused = errors.map(({ pointer }) => pointer).filter((pointer) => verified.includes(pointer))
  // A claim that a service refuses leaves an ordinary question.
  if (refused.some((pointer) => !unlocked.includes(pointer)))
    return verify(state, call, sent, { refusedGuesses, unlocked: [...unlocked, ...refused] })

  const content = { answers, files: attachedFiles(state, uploads), ...(result.listed && { chosen }), owed, verified }
  return { answers: result.answers, uploads, guesses: result.guesses, errors, unchecked, content }
}

export function attachedFiles(state: MockState, answers: { id: string; cleanPointer: string }[]): MockContent['files'] {
  return answers.flatMap(({ id, cleanPointer: pointer }) =>
    state.uploads
      .filter((upload) => upload.id === id)
      .map(({ name, type, size }) => ({ pointer, id, name, type, size })),
  )
}

function refuseAltered(state: MockState, call: FormCall, sent: VersionedAnswers, clean: unknown): void {
  const isStrict = call.request.headers.get('Prefer')?.includes('handling=strict')
  const earlier = isStrict ? undefined : state.catalogue.findVersion(call.id, sent.version)
  if (sent.version === call.version || sameJson(sent.answers, clean) || (!earlier && !isStrict)) return
  const reviewed = earlier
    ? earlier.form.validate(sent.answers, { now: state.now(), claims: sampleClaims(call.user) }).answers
    : sent.answers
  const errors = alteredAnswers(call.form.withCurrentNames(reviewed), clean, call.language)
  if (errors.length > 0) throw problem(422, 'form_changed', 'The form has changed', { errors, version: call.version })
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
