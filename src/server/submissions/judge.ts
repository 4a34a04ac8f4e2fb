import { setImmediate as nextTurn } from 'node:timers/promises'
import type { ServerError } from '../../contract/api/problems.ts'
import { MAX_REMOTE_ANSWERS } from '../../contract/quota.ts'
import {
  acceptsType,
  alteredAnswers,
  bestReading,
  isolate,
  pickClaims,
  pickText,
  readLabels,
  sameJson,
  separatePromises,
  isWithin,
  verifyChoices,
  withFiles,
  type Claims,
  type Labels,
  type Language,
  type Reading,
} from '../../core/tooling.ts'
import { translator } from '../../locales/catalogue.ts'
import type { PromisedFile } from '../../contract/api/revisions.ts'
import { MINUTE } from '../durations.ts'
import { findVersion } from '../forms/find-version.ts'
import type { OfferedForm } from '../forms/offered-form.ts'
import { ProblemError } from '../http/problems.ts'
import { verdictOnStored } from '../scan/stored-file.ts'
import type { Services } from '../services.ts'
import type { Owner } from '../store/drafts.ts'
import type { AttachedFile, Content } from '../store/submission-content.ts'
import type { StoredSubmission } from '../store/submissions.ts'
import { checkArrival } from '../uploads/arrival.ts'
import { scanError } from '../uploads/refusals.ts'
import type { InspectOptions } from '../worker/form-worker.ts'
import type { Inspection } from '../worker/tasks.ts'
import { choiceProviders } from '../choices/providers.ts'

type RemoteAnswers = NonNullable<Inspection['remote']>

const CHECKS_AT_ONCE = 8
const ALL_CHECKS_TIMEOUT_MS = MINUTE
const UPLOADS_PER_TURN = 100
/** Once this many are refused, the rest are not looked at. */
const MAX_REFUSED = 100

export interface SentAnswers {
  owner: Owner
  /** The version of the form that they were given under. */
  version: string
  answers: unknown
  /** Whether `answers` are already clean, and exactly what was reviewed. */
  isStrict: boolean
  language: Language
  /** The sender's. */
  claims: Claims
  /** For a correction. Otherwise they are judged as of now, in the context `create`. */
  options?: InspectOptions
}

/** The clean answers and their files, by this version of the form. Anything short of that is thrown as a refusal. */
export async function judge(services: Services, form: OfferedForm, sent: SentAnswers): Promise<Content> {
  const options = { ...sent.options, claims: pickClaims(sent.claims, form.compiled.claimNames) }
  const reading = await bestReading((refusedGuesses) =>
    verify(services, form, { ...sent, options: { ...options, refusedGuesses } }),
  )
  const { version } = form
  if (reading.errors.length > 0)
    throw new ProblemError(422, 'invalid_answers', 'Some answers are not valid.', { errors: reading.errors, version })
  if (reading.unchecked.length > 0) {
    const unchecked = reading.unchecked.map((pointer) => ({
      pointer,
      code: 'check_unavailable',
      message: translator(sent.language, services.settings.app.corrections)('server:unchecked'),
    }))
    const extras = { errors: onePerField(unchecked), version }
    throw new ProblemError(503, 'check_unavailable', 'An answer could not be checked just now.', extras)
  }
  return reading.content
}

interface VerifiedReading extends Reading {
  errors: ServerError[]
  /** The pointers of the answers whose list or service could not be had. */
  unchecked: string[]
  content: Content
}

/** Judges the answers, and then verifies their files, checks and lists. */
async function verify(services: Services, form: OfferedForm, sent: SentAnswers): Promise<VerifiedReading> {
  const { owner, language, options = {} } = sent
  const typed = sent.version === form.version ? sent.answers : form.compiled.withCurrentNames(sent.answers)
  const local = await services.worker.inspect(owner.user, form.compiled, typed, language, options)
  if (local.valid && !options.refusedGuesses?.length) await refuseAltered(services, form, sent, local.answers)
  if (!local.remote) {
    throw new ProblemError(
      413,
      'too_large',
      `A submission is limited to ${MAX_REMOTE_ANSWERS} files and as many checks.`,
    )
  }
  const { answers, owed, uploads: attached } = separatePromises(local.answers, local.remote.uploads)
  const [uploads, checks, choices] = await Promise.all([
    verifyUploads(services, owner, attached, language),
    runChecks(services, owner, local.remote.checks, language),
    verifyChoices(choiceProviders(services, owner), local.listed, Date.now() + ALL_CHECKS_TIMEOUT_MS),
  ])

  const { verified = [] } = local
  const refused = checks.errors.map(({ pointer }) => pointer).filter((pointer) => verified.includes(pointer))
  const { unlocked = [] } = options
  // A claim that a service refuses leaves an ordinary question, as it does on the page.
  if (refused.some((pointer) => !unlocked.includes(pointer)))
    return verify(services, form, { ...sent, options: { ...options, unlocked: [...unlocked, ...refused] } })

  return {
    answers,
    uploads: attached,
    guesses: local.guesses,
    errors: onePerField([...local.errors, ...uploads.errors, ...choices.errors, ...checks.errors]),
    unchecked: [...choices.unchecked, ...checks.unchecked],
    content: { answers, files: uploads.files, chosen: choices.chosen, owed, verified },
  }
}

/** A submission with an owed file in its place. Only that question is judged: the others cannot be mended here. */
export async function judgePromisedFile(
  services: Services,
  form: OfferedForm,
  submission: StoredSubmission,
  { pointer, uploads, language }: PromisedFile & { language: Language },
): Promise<Content> {
  const { [pointer]: promise, ...owed } = submission.owed
  const given = { [pointer]: Array.isArray(promise) || uploads.length > 1 ? uploads : uploads[0] }
  const typed = withFiles(submission.answers, { ...owed, ...given })
  const options = { now: new Date(submission.submittedAt) }
  const local = await services.worker.inspect(submission.user, form.compiled, typed, language, options)
  const isAsked = (answer: { pointer: string }) => isWithin(answer.pointer, pointer)
  const verified = await verifyUploads(services, submission, local.remote?.uploads.filter(isAsked) ?? [], language)
  const checks = await runChecks(services, submission, local.remote?.checks.filter(isAsked) ?? [], language)
  const errors = onePerField([...local.errors.filter(isAsked), ...verified.errors, ...checks.errors])
  if (errors.length > 0 || verified.files.length !== uploads.length) {
    throw new ProblemError(422, 'invalid_answers', 'The question does not take these files.', {
      errors,
      version: form.version,
    })
  }
  if (checks.unchecked.length > 0)
    throw new ProblemError(503, 'check_unavailable', 'The file could not be checked just now.')
  return {
    answers: withFiles(submission.answers, given),
    files: [...submission.files, ...verified.files],
    chosen: submission.chosen,
    owed,
    verified: submission.verified,
  }
}

/** A program that names no real version has reviewed nothing, and its answers are cleaned like any others. */
async function refuseAltered(
  { store, worker, settings }: Services,
  form: OfferedForm,
  sent: SentAnswers,
  clean: unknown,
): Promise<void> {
  if (sent.version === form.version || sameJson(sent.answers, clean)) return
  const earlier = sent.isStrict ? undefined : await findVersion(store, form, sent.version)
  if (!earlier && !sent.isStrict) return
  const options = { ...sent.options, claims: pickClaims(sent.claims, earlier?.compiled.claimNames ?? []) }
  const reviewed =
    earlier && (await worker.inspect(sent.owner.user, earlier.compiled, sent.answers, sent.language, options))
  const renamed = form.compiled.withCurrentNames(reviewed?.answers ?? sent.answers)
  const errors = alteredAnswers(renamed, clean, sent.language, settings.app.corrections)
  if (errors.length === 0) return
  const detail = 'The form has changed, and would store other answers than these.'
  throw new ProblemError(422, 'form_changed', detail, { errors, version: form.version })
}

function inServiceWords(error: ServerError, labels: Labels | undefined, language: Language): ServerError {
  const { text } = pickText(readLabels(labels), language)
  return { ...error, message: text ? isolate(text, language) : error.message, labels }
}

function onePerField(errors: ServerError[]): ServerError[] {
  const seen = new Set<string>()
  return errors.filter(({ pointer }) => !seen.has(pointer) && seen.add(pointer))
}

async function verifyUploads(
  services: Services,
  { user, form }: Owner,
  answers: RemoteAnswers['uploads'],
  language: Language,
) {
  const files: AttachedFile[] = []
  const errors: ServerError[] = []
  for (const [index, answer] of answers.entries()) {
    if (errors.length >= MAX_REFUSED) break
    // SQLite answers without giving way to other requests.
    if ((index + 1) % UPLOADS_PER_TURN === 0) await nextTurn()
    const upload = /^[\w-]{36}$/.test(answer.id) ? await services.store.uploads.find(answer.id) : undefined
    const file = upload?.user_id === user && upload.form_id === form ? await checkArrival(services, upload) : 'absent'
    const verdict = typeof file === 'string' ? file : await verdictOnStored(services, file)
    if (upload && (verdict === 'infected' || verdict === 'too large')) {
      errors.push(
        scanError(verdict, { pointer: answer.error.pointer, name: upload.name }, language, services.settings.app),
      )
      continue
    }
    // The limits are this question's, which need not be the one that the file was presigned for.
    if (
      typeof file !== 'string' &&
      acceptsType(answer.accept, file.type) &&
      file.size <= (answer.maxBytes ?? Infinity)
    ) {
      files.push({ pointer: answer.cleanPointer, id: file.id, name: file.name, type: file.type, size: file.size })
    } else {
      errors.push(answer.error)
    }
  }
  return { files, errors }
}

async function runChecks(
  { validation }: Services,
  { form }: Owner,
  checks: RemoteAnswers['checks'],
  language: Language,
) {
  const errors: ServerError[] = []
  const unchecked: string[] = []
  const deadline = Date.now() + ALL_CHECKS_TIMEOUT_MS
  for (let start = 0; start < checks.length; start += CHECKS_AT_ONCE) {
    if (errors.length + unchecked.length >= MAX_REFUSED) break
    // After one failure the submission cannot pass, so a long list does not wait out the time limit for every row.
    const isHopeless = unchecked.length > 0 || Date.now() > deadline
    const batch = checks.slice(start, start + CHECKS_AT_ONCE)
    const verdicts = isHopeless
      ? []
      : await Promise.all(batch.map(({ url, pointer, value }) => validation.ask(url, { form, pointer, value })))
    for (const [index, check] of batch.entries()) {
      const verdict = verdicts[index]
      if (!verdict) unchecked.push(check.pointer)
      else if (!verdict.valid) errors.push(inServiceWords(check.error, verdict.labels, language))
    }
  }
  return { errors, unchecked }
}
