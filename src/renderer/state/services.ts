import type { CheckReply, CheckRequest } from '../../contract/api/checks.ts'
import type { ServerError } from '../../contract/api/problems.ts'
import type { ChoicesReply, ChoicesRequest } from '../../contract/api/choices.ts'

/** What is known of an uploaded file. `url` is where a picture's thumbnail can be loaded from. */
export interface FileInfo {
  name: string
  type: string
  size: number
  url?: string
}

export interface UploadOptions {
  pointer: string
  /** The schema pointer of the directive. */
  rule: string
  signal: AbortSignal
  /** From 0 to 1. */
  onProgress(fraction: number): void
}

export interface CheckOptions extends Required<CheckRequest> {
  signal: AbortSignal
}

export interface ChoicesOptions extends Required<ChoicesRequest> {
  signal: AbortSignal
}

/** All that a form needs from outside. The renderer itself makes no request. */
export interface Services {
  /**
   * To say that the file itself is at fault, reject with an error whose `status` is 413 (size) or 415 (type). A virus
   * scanner speaks by its `code`: `file_infected`, `too_large_to_scan` or `scanner_unavailable`.
   */
  upload?(file: File, options: UploadOptions): Promise<{ id: string }>
  /** The most that `upload` takes in one file. A question's `maxBytes` can only lower it. */
  maxUploadBytes?: number
  /** Scales photos down and drops their location. Without it, only a picture that is over the limit is scaled. */
  shrinkPhotos?: boolean
  /** For files that were uploaded earlier, of which the answers hold only the id. */
  describeUpload?(id: string): Promise<FileInfo>
  /** Rejecting means "could not be checked". */
  check?(options: CheckOptions): Promise<CheckReply>
  /** For `__choices` that are not among the form's `lists`. Rejecting means "could not be loaded". */
  choices?(options: ChoicesOptions): Promise<ChoicesReply>
}

/** What `onSubmit` resolves to when the server found fault with the answers. Pointers are into what was sent. */
export interface Refusal {
  errors: ServerError[]
}
