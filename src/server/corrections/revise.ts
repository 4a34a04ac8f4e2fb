import type { PromisedFile, RevisionReceipt } from '../../contract/api/revisions.ts'
import { matchesTag } from '../../contract/entity-tags.ts'
import { submissionTag, takesPromisedFiles, type Language } from '../../core/runtime.ts'
import { sentVersion } from '../forms/sent-version.ts'
import { ProblemError } from '../http/problems.ts'
import type { Services } from '../services.ts'
import { refuseByState, staleSubmission, wrongStatus } from '../status/refusals.ts'
import type { Revision } from '../store/revisions.ts'
import { StaleSubmission } from '../store/submission-state.ts'
import { UploadSwept, type StoredSubmission, type SubmissionHeader } from '../store/submissions.ts'
import { judge, judgePromisedFile, type SentAnswers } from '../submissions/judge.ts'
import { keyReused, receiptOf, refuseByStore } from '../submissions/submit.ts'

interface Sending {
  idempotencyKey: string
  language: Language
}

interface Correction extends Sending, Pick<SentAnswers, 'version' | 'answers' | 'isStrict' | 'claims'> {
  seenTags: string[]
  draftTags: string[]
}

/** Gives a retry the revision that its key has made, and otherwise has `accept` make one. */
async function once(
  { store }: Services,
  submission: SubmissionHeader,
  { idempotencyKey, fingerprint }: { idempotencyKey: string; fingerprint: string },
  accept: () => Promise<Revision>,
): Promise<RevisionReceipt> {
  const findEarlier = () => store.revisions.findByKey(submission.id, idempotencyKey)

  async function recover(error: unknown): Promise<Revision> {
    // Judged again, the upload is found missing and its question is named.
    if (error instanceof UploadSwept) return accept()
    // A twin of this request may have got through meanwhile.
    const twin = error instanceof ProblemError && (await findEarlier())
    if (twin) return twin
    throw error
  }

  const stored = (await findEarlier()) ?? (await accept().catch(recover).catch(refuseByState).catch(refuseByStore))
  if (stored.fingerprint !== fingerprint) throw keyReused(submission.id)
  return { ...receiptOf(submission, stored), revision: stored.revision }
}

/** Resolves once the correction is on disk. */
export async function correct(services: Services, submission: SubmissionHeader, sent: Correction) {
  const { idempotencyKey, seenTags, draftTags } = sent
  const key = { idempotencyKey, fingerprint: await services.worker.fingerprint(submission.user, sent.answers) }
  return once(services, submission, key, async () => {
    if (seenTags.length > 0 && !matchesTag(seenTags, submissionTag(submission))) throw staleSubmission()
    if (submission.status !== 'returned') throw wrongStatus(submission.status)
    const options = { now: new Date(submission.submittedAt), context: 'update' as const }
    const form = await sentVersion(services, submission)
    const judged = await judge(services, form, { ...sent, owner: submission, options })
    const conditions = { seenTags, draftTags, quota: services.settings.quota }
    return services.store.revisions.add(submission, { kind: 'correction', ...key, ...judged }, conditions)
  })
}

export async function addPromisedFile(services: Services, read: StoredSubmission, sent: Sending & PromisedFile) {
  const { store, worker } = services
  const { idempotencyKey, pointer, uploads } = sent
  const key = { idempotencyKey, fingerprint: await worker.fingerprint(read.user, [pointer, uploads]) }

  async function accept(submission: StoredSubmission): Promise<Revision> {
    if (!takesPromisedFiles(submission.status)) throw wrongStatus(submission.status)
    if (!Object.hasOwn(submission.owed, pointer)) throw new ProblemError(409, 'not_owed', 'No file is owed there.')
    const judged = await judgePromisedFile(services, await sentVersion(services, submission), submission, sent)
    try {
      const conditions = { quota: services.settings.quota }
      return await store.revisions.add(submission, { kind: 'promised_file', ...key, ...judged }, conditions)
    } catch (error) {
      // Another of its files arrived first, and this one goes on top of it.
      const latest = error instanceof StaleSubmission && (await store.submissions.find(submission.id))
      if (latest) return accept(latest)
      throw error
    }
  }
  return once(services, read, key, () => accept(read))
}
