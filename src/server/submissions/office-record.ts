import type { StoredSubmission } from '../store/submissions.ts'

export type OfficeRecord = ReturnType<typeof officeRecord>

/** A submission as the office gets it, from the API and from `daxwaz export` alike. */
export function officeRecord({ id, reference, submittedAt, form, version, user, answers, files }: StoredSubmission) {
  return { id, reference, submittedAt, form, version, user, answers, files }
}
