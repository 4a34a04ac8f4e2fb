import type { FastifyRequest } from 'fastify'
import { Type } from 'typebox'
import type { Caller } from '../auth/bearer.ts'
import { browserOrigin } from '../auth/navigation.ts'
import { OFFICE_SCOPE } from '../auth/require-caller.ts'
import { openForm, ownerOf } from '../forms/open-form.ts'
import type { App } from '../http/app-type.ts'
import { notFound, Refusal } from '../http/problems.ts'
import { CSP, INERT_POLICY } from '../http/security-headers.ts'
import { bytesOf, IdParams, questionFields, uploadFields } from '../http/shapes.ts'
import type { Services } from '../services.ts'
import { arrivedUpload } from './arrival.ts'
import { attachmentHeader } from './file-name.ts'
import { presign } from './presign.ts'

const common = { tags: ['Uploads'], params: IdParams }

const PRESIGN = {
  ...common,
  summary: 'Get an address to send a file to',
  body: Type.Object({
    ...questionFields,
    name: Type.String({ maxLength: 1000 }),
    type: Type.String({ maxLength: 200 }),
    size: Type.Integer({ minimum: 1 }),
  }),
  response: {
    201: Type.Object({
      id: Type.String(),
      url: Type.String(),
      method: Type.String(),
      headers: Type.Record(Type.String(), Type.String()),
    }),
  },
}

const INFO = { ...common, summary: 'A file that has arrived', response: { 200: Type.Object(uploadFields) } }
const CONTENT = { ...common, summary: 'Download a file', response: { 200: bytesOf('*/*', 'As an attachment') } }

export function uploadRoutes(api: App, services: Services) {
  const { store, files, settings } = services

  /** Behind another BFF, our own address is not one that the browser can reach. A path is. */
  function apiAddress(request: FastifyRequest): string {
    const origin = request.caller.via === 'session' ? browserOrigin(request, settings.baseUrl) : ''
    return origin + settings.app.config.apiPrefix
  }

  /** A citizen reads their own files. The office reads those that were sent to it, and no others. */
  async function readable(id: string, { user, scopes }: Caller) {
    const upload = await store.uploads.find(id)
    const mayRead = upload?.user_id === user || (upload?.holder === 'submission' && scopes.includes(OFFICE_SCOPE))
    const arrived = upload && mayRead && (await arrivedUpload(services, upload))
    if (!arrived) throw notFound()
    return arrived
  }

  api.post('/forms/:id/uploads', { schema: PRESIGN }, async (request, reply) => {
    const form = await openForm(services, request)
    const limits = form.compiled.uploadAt(request.body.pointer, request.body.rule)
    if (!limits) throw new Refusal(422, 'no_upload', 'That question takes no file.')
    return reply.code(201).send(await presign(services, ownerOf(request), limits, request.body, apiAddress(request)))
  })

  api.get('/uploads/:id', { schema: INFO }, async ({ params, caller }) => {
    const { id, name, type, size } = await readable(params.id, caller)
    return { id, name, type, size }
  })

  api.get('/uploads/:id/content', { schema: CONTENT }, async ({ params, caller }, reply) => {
    const { name, type, size, file_key } = await readable(params.id, caller)
    const headers = { 'content-disposition': attachmentHeader(name), 'content-length': size, [CSP]: INERT_POLICY }
    const bytes = await files.read(file_key)
    return reply.headers({ ...headers, 'content-type': type }).send(bytes)
  })
}
