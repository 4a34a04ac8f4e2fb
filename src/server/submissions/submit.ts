import type { Receipt } from '../../core/api.ts'
import { canonicalJson } from '../../core/json.ts'
import type { Language } from '../../core/languages.ts'
import type { OfferedForm } from '../forms/offered-form.ts'
import { excessOf } from '../http/answer-limits.ts'
import { Refusal } from '../http/problems.ts'
import { digest } from '../secrets.ts'
import type { Services } from '../services.ts'
import type { Owner } from '../store/drafts.ts'
import { UploadSwept, type StoredSubmission } from '../store/submissions.ts'
import { judge } from './judge.ts'

interface Sending {
  owner: Owner
  idempotencyKey: string
  answers: unknown
  language: Language
  openForm(): Promise<OfferedForm>
}

/** Resolves once the submission is on disk. */
export async function submit(services: Services, sending: Sending): Promise<Receipt> {
  const { submissions, formVersions } = services.store
  const { owner, idempotencyKey, answers, language } = sending
  // Answers past a limit may be too deep to walk. They match no earlier ones, and `judge` refuses them.
  const fingerprint = excessOf(answers) ? '' : digest(canonicalJson(answers))
  const findEarlier = () => submissions.findByKey(owner, idempotencyKey)

  async function accept(): Promise<StoredSubmission> {
    const form = await sending.openForm()
    const judged = await judge(services, form, owner, answers, language)
    await formVersions.save(form)
    return submissions.add({ ...owner, ...judged, version: form.version, idempotencyKey, fingerprint })
  }

  async function recover(error: unknown): Promise<StoredSubmission> {
    // Judged again, the upload is found missing and its question is named.
    if (error instanceof UploadSwept) return accept()
    // A twin of this request may have got through while this one's check was failing.
    const twin = error instanceof Refusal && (await findEarlier())
    if (!twin) throw error
    return twin
  }

  // A retry gets its receipt even if the form has changed or closed since.
  const stored = (await findEarlier()) ?? (await accept().catch(recover))
  if (stored.fingerprint !== fingerprint) {
    throw new Refusal(422, 'idempotency_key_reused', 'This Idempotency-Key was used with other answers.')
  }
  return { id: stored.id, reference: stored.reference, submittedAt: stored.submittedAt, answers: stored.answers }
}
