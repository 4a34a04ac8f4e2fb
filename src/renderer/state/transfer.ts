import type { UploadLimits } from '../../core/runtime.ts'

export type UploadFailure = 'type' | 'size' | 'empty' | 'infected' | 'unscannable' | 'scannerDown' | 'failed'

/** A file on its way. It has an `id` once it has arrived, and is gone once that id is among the answers. */
export interface Transfer {
  key: number
  file: File
  limits: FileLimits
  stop: AbortController
  progress: number
  failure?: UploadFailure
  id?: string
}

/** A question's limits, within the host's own. */
export type FileLimits = UploadLimits & { maxBytes: number }
