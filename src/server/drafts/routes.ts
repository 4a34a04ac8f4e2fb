import { Type } from 'typebox'
import { openForm, ownerOf } from '../forms/open-form.ts'
import { refuseExcess } from '../http/answer-limits.ts'
import type { App } from '../http/app-type.ts'
import { entityTags } from '../http/entity-tags.ts'
import { Refusal } from '../http/problems.ts'
import { IdParams, VersionedAnswers } from '../http/shapes.ts'
import type { Services } from '../services.ts'

const common = { tags: ['Drafts'], params: IdParams }
const ifMatch = { 'if-match': Type.Optional(Type.String({ description: 'The ETag of the draft as it was last seen' })) }

const READ = {
  ...common,
  summary: "The caller's draft, with its ETag",
  headers: Type.Object({ prefer: Type.Optional(Type.String()) }),
  response: { 200: VersionedAnswers, 204: Type.Null({ description: 'None, with `Prefer: missing=no-content`' }) },
}

const SAVE = {
  ...common,
  summary: 'Save a draft. The reply has its new ETag',
  headers: Type.Object({
    ...ifMatch,
    'if-none-match': Type.Optional(Type.String({ description: '`*` for the first' })),
  }),
  body: VersionedAnswers,
  response: { 200: Type.Object({ version: Type.String() }) },
}

const DISCARD = {
  ...common,
  summary: 'Discard a draft',
  headers: Type.Object(ifMatch),
  response: { 204: Type.Null({ description: 'There is no draft now' }) },
}

const stale = () => new Refusal(412, 'stale_draft', 'The draft has changed since it was read.')

export function draftRoutes(api: App, services: Services) {
  const { drafts } = services.store

  api.get('/forms/:id/draft', { schema: READ }, async (request, reply) => {
    await openForm(services, request)
    const draft = await drafts.find(ownerOf(request))
    // A browser logs every 404 as an error, and having no draft is the usual case.
    if (!draft && request.headers.prefer?.includes('missing=no-content')) return reply.code(204).send(null)
    if (!draft) throw new Refusal(404, 'no_draft', 'There is no draft of this form.')
    reply.header('etag', `"${draft.etag}"`)
    return { version: draft.version, answers: draft.answers }
  })

  api.put('/forms/:id/draft', { schema: SAVE }, async (request, reply) => {
    await openForm(services, request)
    refuseExcess(request.body.answers)
    const [replaces] = entityTags(request.headers['if-match'])
    const etag = await drafts.save(ownerOf(request), request.body, replaces)
    if (etag) return reply.header('etag', `"${etag}"`).send({ version: request.body.version })
    if (replaces !== undefined || request.headers['if-none-match']) throw stale()
    throw new Refusal(428, 'precondition_required', 'There is a draft already. Send its ETag in If-Match.')
  })

  // It asks for no form, so that a citizen can still discard a draft of one that has been closed to them.
  api.delete('/forms/:id/draft', { schema: DISCARD }, async (request, reply) => {
    const owner = ownerOf(request)
    const [expected] = entityTags(request.headers['if-match'])
    const isRemoved = await drafts.remove(owner, expected === '*' ? undefined : expected)
    if (!isRemoved && (await drafts.find(owner))) throw stale()
    return reply.code(204).send(null)
  })
}
