import type { CheckReply } from '../../contract/api/checks.ts'
import type { PresignedUpload, UploadInfo } from '../../contract/api/uploads.ts'
import type { FileInfo, Services, UploadOptions } from '../../renderer/state/services.ts'
import { ApiError, type Client } from './client.ts'
import { formPath } from '../../contract/pages.ts'
import type { ChoicesReply } from '../../contract/api/choices.ts'

/** A transfer that has not moved for this long has lost its connection. */
const STALL_TIMEOUT_MS = 60_000

/** By XMLHttpRequest, because `fetch` cannot report the progress of an upload. */
function transfer(
  { url, method, headers }: PresignedUpload,
  file: File,
  { signal, onProgress }: UploadOptions,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    const abort = () => request.abort()
    let watchdog = setTimeout(abort, STALL_TIMEOUT_MS)
    request.open(method, url)
    request.responseType = 'json'
    for (const [name, value] of Object.entries(headers ?? {})) {
      if (name.toLowerCase() !== 'content-length') request.setRequestHeader(name, value)
    }
    request.upload.onprogress = ({ loaded, total }) => {
      clearTimeout(watchdog)
      watchdog = setTimeout(abort, STALL_TIMEOUT_MS)
      onProgress(total ? loaded / total : 0)
    }
    request.onloadend = () => {
      clearTimeout(watchdog)
      if (request.status >= 200 && request.status < 300) resolve()
      else reject(new ApiError(request.status, request.response))
    }
    signal.addEventListener('abort', abort)
    request.send(file)
  })
}

export async function describeUpload(client: Client, id: string): Promise<FileInfo> {
  const path = `/uploads/${encodeURIComponent(id)}`
  const { body } = await client.api<UploadInfo>(path)
  return { ...body, url: `${(await client.config()).apiPrefix}${path}/content` }
}

/** A bucket takes any bytes. If no verdict comes, the file need not be sent again: it is judged with the answers. */
async function verifyUpload(client: Client, id: string, signal: AbortSignal): Promise<void> {
  await client.api(`/uploads/${encodeURIComponent(id)}`, { signal }).catch((error: unknown) => {
    if (!(error instanceof ApiError)) return
    if ([404, 413, 415, 422].includes(error.status) || error.code === 'scanner_unavailable') throw error
  })
}

export const formServices = (client: Client, formId: string) => servicesAt(client, formPath(formId))

/** `path` is that of a form, or of a submission that is being corrected or completed. */
export function servicesAt(client: Client, path: string): Services {
  const post = async <T>(route: string, body: unknown, signal: AbortSignal) =>
    (await client.api<T>(`${path}/${route}`, { method: 'POST', body, signal })).body
  return {
    check: ({ signal, ...request }) => post<CheckReply>('checks', request, signal),
    choices: ({ signal, ...request }) => post<ChoicesReply>('choices', request, signal),
    describeUpload: (id) => describeUpload(client, id),
    shrinkPhotos: true,
    async upload(file, options) {
      const { pointer, rule, signal } = options
      const request = { pointer, rule, name: file.name, type: file.type || 'application/octet-stream', size: file.size }
      const presigned = await post<PresignedUpload>('uploads', request, signal)
      if (signal.aborted) throw new ApiError(0)
      const send = () => transfer(presigned, file, options)
      // A bucket is on another origin, and knows nothing of the session.
      const page = client.environment.url()
      const isThroughBff = new URL(presigned.url, page).origin === page.origin
      await (isThroughBff ? client.withSession(send, { signal }) : send())
      if (presigned.verify) await verifyUpload(client, presigned.id, signal)
      return { id: presigned.id }
    },
  }
}
