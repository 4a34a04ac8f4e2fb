import type { Receipt } from '../../contract/api/submissions.ts'
import { staleDraft } from '../drafts/stale-draft.ts'
import { SECOND } from '../durations.ts'
import type { OfferedForm } from '../forms/offered-form.ts'
import { ProblemError } from '../http/problems.ts'
import type { Services } from '../services.ts'
import { StaleDraft } from '../store/drafts.ts'
import { QuotaExceeded } from '../store/quota.ts'
import type { Content } from '../store/submission-content.ts'
import { UploadSwept, type StoredSubmission, type SubmissionHeader } from '../store/submissions.ts'
import { judge, type SentAnswers } from './judge.ts'

interface Sending extends SentAnswers {
  idempotencyKey: string
  /** Of the draft as the sender last saw it. Empty for a sender who does not say. */
  draftTags: string[]
  openForm(): Promise<OfferedForm>
}

function quotaProblem({ message, resetsAt = 0 }: QuotaExceeded): ProblemError {
  const headers = { 'retry-after': String(Math.max(1, Math.ceil((resetsAt - Date.now()) / SECOND))) }
  return new ProblemError(429, 'quota_exceeded', `One user may send ${message} in a day.`, { headers })
}

/** Turns what the store found of a draft or a quota into a refusal. */
export function refuseByStore(error: unknown): never {
  if (error instanceof StaleDraft) throw staleDraft()
  throw error instanceof QuotaExceeded ? quotaProblem(error) : error
}

export const keyReused = (submission: string) =>
  new ProblemError(422, 'idempotency_key_reused', 'This Idempotency-Key was used with other answers.', { submission })

export function receiptOf({ id, reference, submittedAt }: SubmissionHeader, { answers, owed }: Content): Receipt {
  const pointers = Object.keys(owed)
  return { id, reference, submittedAt, answers, ...(pointers.length > 0 && { owed: pointers }) }
}

/** Resolves once the submission is on disk. */
export async function submit(services: Services, sending: Sending): Promise<Receipt> {
  const { store, settings } = services
  const { owner, idempotencyKey, answers, draftTags } = sending
  const fingerprint = await services.worker.fingerprint(owner.user, answers)
  const findEarlier = () => store.submissions.findByKey(owner, idempotencyKey)

  async function accept(): Promise<StoredSubmission> {
    const form = await sending.openForm()
    if (!form.compiled.isOpen()) throw new ProblemError(403, 'closed', 'This form is not open for submissions now.')
    const judged = await judge(services, form, sending)
    await store.formVersions.save(form)
    const submission = { ...owner, ...judged, version: form.version, idempotencyKey, fingerprint }
    return store.submissions.add(submission, { draftTags, quota: settings.quota }).catch(refuseByStore)
  }

  async function recover(error: unknown): Promise<StoredSubmission> {
    // Judged again, the upload is found missing and its question is named.
    if (error instanceof UploadSwept) return accept()
    if (!(error instanceof ProblemError)) throw error
    // A twin of this request may have got through while this one's check was failing.
    const twin = await findEarlier()
    if (twin) return twin
    // Whatever else is wrong with a draft, what matters is that it has been sent.
    const sent = await store.drafts.findSent(owner, draftTags)
    throw sent ? staleDraft(sent) : error
  }

  // A retry gets its receipt even if the form has changed or closed since.
  const stored = (await findEarlier()) ?? (await accept().catch(recover))
  if (stored.fingerprint !== fingerprint) throw keyReused(stored.id)
  // A late retry gets what it sent, and not what has been corrected since.
  return receiptOf(stored, (await store.revisions.find(stored, 1)) ?? stored)
}
