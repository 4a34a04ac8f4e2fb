import { fileTypeFromBuffer, supportedMimeTypes } from 'file-type'
import { HttpResponse, type HttpHandler } from 'msw'
import { PRESIGN_UPLOAD } from '../../src/contract/api/uploads.ts'
import type { PresignedUpload, UploadInfo } from '../../src/contract/api/uploads.ts'
import { acceptsType, LIMITS, type UploadLimits } from '../../src/core/runtime.ts'
import { apiRoute, crossNetwork, notFound, problem, readBody, route } from '../route.ts'
import type { ApiCall, FormCall } from '../route.ts'
import type { MockState } from '../state.ts'
import { applicationRoutes } from './applications.ts'
import { isStaff } from './status.ts'

const UNKNOWN_TYPE = 'application/octet-stream'

const wrongType = () => problem(415, 'file_type', 'That type of file is not accepted')
const sizeLimit = ({ maxBytes = Infinity }: UploadLimits) => Math.min(maxBytes, LIMITS.fileBytes)

/** What a file's bytes are. The declared type is believed only if it has no signature to show. */
async function actualType(bytes: Uint8Array, declared: string): Promise<string> {
  if (declared.startsWith('text/')) return declared
  const detected = await fileTypeFromBuffer(bytes).catch(() => undefined)
  return detected?.mime ?? (supportedMimeTypes.has(declared) ? UNKNOWN_TYPE : declared)
}

/** Whether an answer names a whole file within its question's limits, which this user uploaded for this form. */
export function isAttachable(state: MockState, call: FormCall, answer: UploadLimits & { id: string }): boolean {
  const upload = state.uploads.find(({ id, user, form }) => id === answer.id && user === call.user && form === call.id)
  return upload?.bytes !== undefined && upload.size <= sizeLimit(answer) && acceptsType(answer.accept, upload.type)
}

export function uploadRoutes(state: MockState): HttpHandler[] {
  const isSent = (upload: string) =>
    [...state.revisions.values()].flat().some(({ files }) => files.some(({ id }) => id === upload))
  const readableUpload = (call: ApiCall) =>
    state.uploads.find(({ id, user }) => id === call.id && (user === call.user || (isStaff(state, call) && isSent(id))))

  return [
    ...applicationRoutes(state, 'post', '/uploads', async ({ request, url, id: form, form: compiled, user }) => {
      const body = await readBody(request, PRESIGN_UPLOAD.body)
      const { name, size } = body
      const type = body.type || UNKNOWN_TYPE
      const limits = compiled.uploadAt(body.pointer, body.rule)
      if (!limits) return problem(422, 'no_upload', 'That question takes no file')
      if (size > sizeLimit(limits)) return problem(413, 'too_large', `The file is over ${sizeLimit(limits)} bytes`)
      if (type !== UNKNOWN_TYPE && !acceptsType(limits.accept, type)) return wrongType()

      const id = crypto.randomUUID()
      state.uploads.push({ id, name, type, size, user, form, accept: limits.accept })
      const address = `${url.origin}/mock-storage/${id}`
      const presigned: PresignedUpload = { id, url: address, method: 'PUT', headers: { 'Content-Type': type } }
      return HttpResponse.json(presigned, { status: 201 })
    }),

    // Like a bucket, this knows no session: the address is the permission.
    route(state, 'put', '/mock-storage/:id', async ({ request, id, run }) => {
      const bytes = new Uint8Array(await request.arrayBuffer())
      await crossNetwork(run)
      if (run.triggersOnce('upload-fails-once')) return HttpResponse.error()
      const upload = state.uploads.find((candidate) => candidate.id === id)
      if (!upload) return notFound()
      if (upload.bytes) return problem(409, 'already_uploaded', 'This file has arrived, and cannot be replaced')
      if (bytes.length !== upload.size || request.headers.get('Content-Type') !== upload.type) {
        return problem(403, 'not_as_signed', 'The size or type is not the one that was announced')
      }
      const type = await actualType(bytes, upload.type)
      if (!acceptsType(upload.accept, type)) return wrongType()
      if (run.name === 'scanner-down') return problem(503, 'scanner_unavailable', 'Files cannot be scanned just now')
      if (run.triggersOnce('upload-infected')) return problem(422, 'file_infected', 'The file contains a virus')
      Object.assign(upload, { bytes, type })
      return new HttpResponse(null, { status: 204 })
    }),

    apiRoute(state, 'get', '/uploads/:id', (call) => {
      const upload = readableUpload(call)
      if (!upload?.bytes) return notFound()
      const { id, name, type, size } = upload
      return HttpResponse.json({ id, name, type, size } satisfies UploadInfo)
    }),

    apiRoute(state, 'get', '/uploads/:id/content', (call) => {
      const upload = readableUpload(call)
      if (!upload?.bytes) return notFound()
      const name = encodeURIComponent(upload.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
      const headers = {
        'Content-Type': upload.type,
        'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
        'X-Content-Type-Options': 'nosniff',
      }
      return new HttpResponse(upload.bytes, { headers })
    }),
  ]
}
