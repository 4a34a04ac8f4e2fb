import type { CheckReply } from '../src/contract/api/checks.ts'
import type { SubmissionEvent } from '../src/contract/api/events.ts'
import type { VersionedAnswers } from '../src/contract/api/forms.ts'
import type { Revision } from '../src/contract/api/revisions.ts'
import type { Receipt, Submission } from '../src/contract/api/submissions.ts'
import type { UploadInfo } from '../src/contract/api/uploads.ts'
import type { Quota, Usage } from '../src/contract/quota.ts'
import type { OwedFiles } from '../src/core/runtime.ts'
import type { Catalogue } from './catalogue.ts'
import type { ScenarioRun } from './scenarios.ts'
import type { ChoiceFilter, ChosenLabels, ListRow } from '../src/core/runtime.ts'

type State = 'status' | 'revision' | 'owed' | 'history' | 'verified'

export interface MockSubmission extends Omit<Submission, State>, Required<Pick<Submission, State>> {
  user: string
}

/** What differs from one revision of a submission to the next. */
export interface MockContent extends Pick<Revision, 'answers' | 'files' | 'verified'> {
  owed: OwedFiles
  chosen?: ChosenLabels
}

export interface MockUpload extends UploadInfo {
  user: string
  form: string
  accept?: string[]
  /** Absent until the file has arrived whole. */
  bytes?: Uint8Array<ArrayBuffer>
}

export interface MockDraft extends VersionedAnswers {
  user: string
  form: string
  /** The id of the submission that it corrects. */
  submission?: string
  etag: string
}

/** A validation service. One that throws is down. */
export type MockCheck = (url: string, value: unknown) => CheckReply | Promise<CheckReply>

/** A service of `__choices`. One that throws is down. */
export type MockChoices = (
  url: string,
  request: { form: string; pointer: string; user: string; filter: ChoiceFilter; search: string },
) => unknown

/** All that one set of handlers remembers. */
export interface MockState {
  catalogue: Catalogue
  check: MockCheck
  list(name: string): readonly ListRow[] | undefined
  choices: MockChoices
  now(): Date
  invited: string[]
  staff: string[]
  quota: Quota
  /** Who makes the requests that carry no session cookie. */
  user?: string
  /** The user behind each session cookie. */
  sessions: Map<string, string>
  run: ScenarioRun
  /** The scenarios that browsers chose in the address, by cookie. */
  browserRuns: Map<string, ScenarioRun>
  drafts: MockDraft[]
  uploads: MockUpload[]
  submissions: MockSubmission[]
  /** By the submission's id, oldest first. */
  revisions: Map<string, (MockContent & { at: string })[]>
  events: SubmissionEvent[]
  /** What was sent and answered under each Idempotency-Key. */
  receipts: Map<string, { sent: string; receipt: Receipt }>
  usages: Map<string, Usage>
}
