import { randomUUID } from 'node:crypto'
import type { PresignedUpload, UploadRequest } from '../../contract/api/uploads.ts'
import { acceptsType, type UploadLimits } from '../../core/runtime.ts'
import { SECOND } from '../durations.ts'
import { ProblemError } from '../http/problems.ts'
import { digest, randomToken } from '../secrets.ts'
import type { Services } from '../services.ts'
import type { Owner } from '../store/drafts.ts'
import type { UploadRow } from '../store/uploads.ts'
import { cleanFileName } from './file-name.ts'
import { declaredType, isKnownType, UNKNOWN_TYPE } from './media-type.ts'

/** The `Content-Type` of a transfer to this server. A BFF on the way would parse text and JSON, and cap them at 1 MiB. */
export const transferType = (type: string) =>
  /^text\/|json$|urlencoded$|^multipart\//.test(type) ? UNKNOWN_TYPE : type

/** `apiAddress` is where the caller's browser finds this API. */
export async function presign(
  { store, files, settings }: Services,
  { user, form }: Owner,
  limits: UploadLimits,
  wanted: UploadRequest,
  apiAddress: string,
): Promise<PresignedUpload> {
  const { maxUnsentBytes, urlMs } = settings.uploads
  const { size } = wanted
  const type = declaredType(wanted.type)
  const maxBytes = Math.min(settings.uploads.maxBytes, limits.maxBytes ?? Infinity)
  if (size > maxBytes) throw new ProblemError(413, 'too_large', `The file is past the limit of ${maxBytes} bytes.`)
  // A phone may have no name for a file's type, or one of its own. The bytes will tell.
  if (isKnownType(type) && !acceptsType(limits.accept, type)) {
    throw new ProblemError(415, 'file_type', `The file must be of the type ${limits.accept?.join(' or ')}.`)
  }

  const id = randomUUID()
  const token = randomToken()
  const row: UploadRow = {
    id,
    user_id: user,
    form_id: form,
    name: cleanFileName(wanted.name),
    type,
    size,
    accept: limits.accept ? JSON.stringify(limits.accept) : null,
    token_digest: digest(token),
    url_expires_at: Date.now() + urlMs,
    file_key: null,
    scanned_at: null,
    holder: 'loose',
    held_at: Date.now(),
    staged: files.kind === 'remote' ? 1 : 0,
  }
  if (!(await store.uploads.add(row, maxUnsentBytes))) {
    throw new ProblemError(
      413,
      'too_many_files',
      `Files not yet sent with a form are limited to ${maxUnsentBytes} bytes.`,
    )
  }
  const target =
    files.kind === 'remote'
      ? { ...(await files.presign({ id, type, size, seconds: urlMs / SECOND })), verify: true }
      : { url: `${apiAddress}/uploads/${id}/content?token=${token}`, headers: { 'Content-Type': transferType(type) } }
  return { id, method: 'PUT', ...target }
}
