import type { StoredSubmission } from '../store/submissions.ts'

export type OfficeRecord = ReturnType<typeof officeRecord>

/** A submission as the office gets it, from the API and from `daxwaz export` alike. */
export function officeRecord(stored: StoredSubmission) {
  const { id, reference, submittedAt, form, version, user, answers, files, status, revision } = stored
  return {
    id,
    reference,
    submittedAt,
    form,
    version,
    user,
    answers,
    files,
    status,
    revision,
    owed: Object.keys(stored.owed),
    ...(stored.chosen && { chosen: stored.chosen }),
    verified: stored.verified,
  }
}
