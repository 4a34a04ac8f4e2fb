// The JSON that travels between the app and any API: ours, the mocks, or an office's own.
import type { AnswerError } from './form.ts'
import type { JsonObject } from './json.ts'
import type { Labels } from './labels.ts'

/** `GET /api/forms`. `hasDraft` is for the signed-in user. */
export interface FormList {
  forms: { id: string; labels: Labels; hasDraft?: boolean }[]
}

/** `GET /api/forms/:id`. `validator` is the path, under the API prefix, of this version's compiled validator. */
export interface FormReply {
  id: string
  version: string
  schema: JsonObject
  uiSchema?: JsonObject
  validator?: string
}

/** `rule` is the schema pointer of the directive, for an answer that different branches treat differently. */
export interface CheckRequest {
  pointer: string
  value: unknown
  rule?: string
}

export interface CheckReply {
  valid: boolean
  labels?: Labels
}

export interface UploadRequest {
  pointer: string
  name: string
  type: string
  size: number
  rule?: string
}

export interface PresignedUpload {
  id: string
  url: string
  method: string
  headers: Record<string, string>
}

export interface UploadInfo {
  id: string
  name: string
  type: string
  size: number
}

/** The body of a draft and of a submission. A draft's answers are as typed, so they may be invalid. */
export interface VersionedAnswers {
  version: string
  answers: unknown
}

/** `POST /api/forms/:id/submissions`, 201. */
export interface Receipt {
  id: string
  reference: string
  submittedAt: string
  answers: unknown
}

/** `GET /api/submissions`, newest first. */
export interface SubmissionList {
  submissions: { id: string; reference: string; submittedAt: string; form: string; labels: Labels }[]
}

/** `GET /api/submissions/:id`: a receipt with the version of the form that it was made with. */
export interface Submission extends Receipt {
  form: string
  version: string
  schema: JsonObject
  uiSchema?: JsonObject
  /** As in `FormReply`, for that version. */
  validator?: string
}

/** An error of a 422. `labels` is a validation service's own message. */
export interface ServerError extends AnswerError {
  labels?: Labels
}

/** An RFC 9457 problem. A 422 has `errors`, and the `version` of the form that judged the answers. */
export interface Problem {
  type?: string
  title: string
  status: number
  detail?: string
  code?: string
  errors?: ServerError[]
  version?: string
}

/** `/config.json`: what a deployment sets without a rebuild. Every entry is optional in the file. */
export interface AppConfig {
  apiPrefix: string
  auth: { login: string; logout: string; userinfo: string }
  /** The API's limit for one file. */
  maxUploadBytes?: number
  office?: { name?: Labels | string; logo?: string }
}
