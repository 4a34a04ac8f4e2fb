import type { CheckReply, PresignedUpload, UploadInfo } from '../../core/api.ts'
import type { FileInfo, Services, UploadOptions } from '../../renderer/session/services.ts'
import { ApiError, type Client } from './client.ts'
import { formPath } from './loaders.ts'

/** A transfer that has not moved for this long has lost its connection. */
const STALLED_AFTER = 60_000

/** By XMLHttpRequest, because `fetch` cannot report the progress of an upload. */
function transfer(
  { url, method, headers }: PresignedUpload,
  file: File,
  { signal, onProgress }: UploadOptions,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    const abort = () => request.abort()
    let watchdog = setTimeout(abort, STALLED_AFTER)
    request.open(method, url)
    for (const [name, value] of Object.entries(headers ?? {})) {
      if (name.toLowerCase() !== 'content-length') request.setRequestHeader(name, value)
    }
    request.upload.onprogress = ({ loaded, total }) => {
      clearTimeout(watchdog)
      watchdog = setTimeout(abort, STALLED_AFTER)
      onProgress(total ? loaded / total : 0)
    }
    request.onloadend = () => {
      clearTimeout(watchdog)
      if (request.status >= 200 && request.status < 300) resolve()
      else reject(new ApiError(request.status))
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

export function formServices(client: Client, formId: string): Services {
  const post = async <T>(route: string, body: unknown, signal: AbortSignal) =>
    (await client.api<T>(`${formPath(formId)}/${route}`, { method: 'POST', body, signal })).body
  return {
    check: ({ signal, ...request }) => post<CheckReply>('checks', request, signal),
    describeUpload: (id) => describeUpload(client, id),
    async upload(file, options) {
      const { pointer, rule, signal } = options
      const request = { pointer, rule, name: file.name, type: file.type || 'application/octet-stream', size: file.size }
      const presigned = await post<PresignedUpload>('uploads', request, signal)
      if (signal.aborted) throw new ApiError(0)
      await transfer(presigned, file, options)
      return { id: presigned.id }
    },
  }
}
