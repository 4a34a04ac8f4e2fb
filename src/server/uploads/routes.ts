import type { FastifyRequest } from 'fastify'
import { DOWNLOAD_FILE, GET_UPLOAD, PRESIGN_UPLOAD } from '../../contract/api/uploads.ts'
import type { Caller } from '../auth/bearer.ts'
import { browserOrigin } from '../auth/navigation.ts'
import { APPLICATION_KINDS } from '../forms/application-kinds.ts'
import { INERT_POLICY } from '../../contract/security-policy.ts'
import type { App } from '../http/app-type.ts'
import { notFound, ProblemError } from '../http/problems.ts'
import { CSP } from '../http/security-headers.ts'
import { isOffice } from '../office/permissions.ts'
import { recordReading } from '../office/record-reading.ts'
import { verdictOnStored } from '../scan/stored-file.ts'
import type { Services } from '../services.ts'
import { checkArrival } from './arrival.ts'
import { attachmentHeader } from './file-name.ts'
import { presign } from './presign.ts'
import { fileRefused } from './refusals.ts'

export function uploadRoutes(api: App, services: Services) {
  const { store, files, settings } = services

  /** Behind another BFF, our own address is not one that the browser can reach. A path is. */
  function apiAddress(request: FastifyRequest): string {
    const origin = request.caller.via === 'session' ? browserOrigin(request, settings.baseUrl) : ''
    return origin + settings.app.config.apiPrefix
  }

  /** A citizen reads their own files. The office reads those that were sent to it, and no others. */
  async function readable(id: string, caller: Caller) {
    const upload = await store.uploads.find(id)
    const mayRead =
      upload?.user_id === caller.user ||
      (upload?.holder === 'submission' && (await isOffice(services, caller, upload.form_id)))
    const arrival = upload && mayRead ? await checkArrival(services, upload) : 'absent'
    if (arrival === 'absent') throw notFound()
    if (typeof arrival === 'string') throw fileRefused(arrival)
    return arrival
  }

  for (const { path, docs, open } of APPLICATION_KINDS) {
    api.post(`${path}/uploads`, { schema: { ...PRESIGN_UPLOAD, ...docs } }, async (request, reply) => {
      const { form, key } = await open(services, request, request.body.pointer)
      const limits = await services.worker.directiveAt(request.caller.user, form.compiled, 'uploadAt', request.body)
      if (!limits) throw new ProblemError(422, 'no_upload', 'That question takes no file.')
      return reply.code(201).send(await presign(services, key, limits, request.body, apiAddress(request)))
    })
  }

  api.get('/uploads/:id', { schema: GET_UPLOAD }, async ({ params, caller }) => {
    const { id, name, type, size } = await readable(params.id, caller)
    return { id, name, type, size }
  })

  api.get('/uploads/:id/content', { schema: DOWNLOAD_FILE }, async ({ params, caller }, reply) => {
    const upload = await readable(params.id, caller)
    const verdict = await verdictOnStored(services, upload)
    if (verdict !== 'clean') throw fileRefused(verdict)
    const { id, name, type, size, file_key, form_id: form } = upload
    for (const subject of upload.user_id === caller.user ? [] : await store.revisions.submissionsWith(upload)) {
      await recordReading(services, { user: caller.user, action: 'opened_file', detail: id, form, subject })
    }
    const headers = { 'content-disposition': attachmentHeader(name), 'content-length': size, [CSP]: INERT_POLICY }
    const bytes = await files.read(file_key)
    return reply.headers({ ...headers, 'content-type': type }).send(bytes)
  })
}
