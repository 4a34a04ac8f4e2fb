import type { Submission } from '../../../contract/api/submissions.ts'
import type { RemoteDraft } from '../../api/loaders.ts'
import { writeTabCopy } from '../../drafts/tab-copy.ts'
import type { JsonStorage } from '../../environment/json-storage.ts'

/** What the tab keeps a correction under. No form's id has a slash, and a later return starts from a later revision. */
export const correctionKey = ({ id, revision = 1 }: Pick<Submission, 'id' | 'revision'>) => `${id}/${revision}`

/** The `version` that a correction's draft is saved under. It also names the revision that the answers grew from. */
export const draftVersion = ({ version, revision = 1 }: Submission) => `${version}@${revision}`

/** A page left open since an earlier return can still save. Its answers would undo the correction made in between. */
export function usableDraft(draft: RemoteDraft, submission: Submission): RemoteDraft {
  const version = draftVersion(submission)
  if (typeof draft !== 'object') return draft
  const isOfThisReturn = draft.version === version || draft.version === submission.version
  return { etag: draft.etag, version, answers: isOfThisReturn ? draft.answers : undefined }
}

/** Clears the tab of answers that can no longer be sent: the correction has arrived, or is not wanted any more. */
export function forgetCorrection(
  storage: JsonStorage,
  { id, revision: latest = 1 }: Pick<Submission, 'id' | 'revision'>,
): void {
  for (let revision = 1; revision <= latest; revision++)
    writeTabCopy(storage, correctionKey({ id, revision }), undefined)
}
