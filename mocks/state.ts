import type { CheckReply, Submission, UploadInfo, VersionedAnswers } from '../src/core/api.ts'
import type { Catalogue } from './catalogue.ts'
import type { ScenarioRun } from './scenarios.ts'

export interface MockSubmission extends Submission {
  user: string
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
  etag: string
}

/** A validation service. One that throws is down. */
export type MockCheck = (url: string, value: unknown) => CheckReply | Promise<CheckReply>

/** All that one set of handlers remembers. */
export interface MockState {
  catalogue: Catalogue
  check: MockCheck
  now(): Date
  invited: string[]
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
}
