import type { FastifyReply } from 'fastify'
import { DISCARD_DRAFT, GET_DRAFT, SAVE_DRAFT } from '../../contract/api/drafts.ts'
import { entityTags, matchesTag } from '../../contract/entity-tags.ts'
import { APPLICATION_KINDS, type ApplicationKind } from '../forms/application-kinds.ts'
import { enforceLimits } from '../http/answer-limits.ts'
import type { App } from '../http/app-type.ts'
import { JSON_TYPE } from '../http/compressed.ts'
import { ProblemError } from '../http/problems.ts'
import type { Services } from '../services.ts'
import { refuseByState } from '../status/refusals.ts'
import { QuotaExceeded } from '../store/quota.ts'
import { furthestStep } from './furthest-step.ts'
import { staleDraft } from './stale-draft.ts'

function refuseOverQuota(error: unknown): never {
  if (!(error instanceof QuotaExceeded)) throw error
  throw new ProblemError(413, 'quota_exceeded', `One user's drafts may hold ${error.message} together.`)
}

export function draftRoutes(api: App, services: Services) {
  for (const kind of APPLICATION_KINDS) draftRoutesOf(api, services, kind)
}

function draftRoutesOf(api: App, services: Services, { path, docs, open, keyOf }: ApplicationKind) {
  const { drafts, formVersions } = services.store

  api.get(`${path}/draft`, { schema: { ...GET_DRAFT, ...docs } }, async (request, reply) => {
    const { key: owner } = await open(services, request)
    const sent = await drafts.findSent(owner, entityTags(request.headers['draft-etag']))
    if (sent) throw staleDraft(sent)
    const draft = await drafts.findUnparsed(owner)
    // A browser logs every 404 as an error, and having no draft is the usual case.
    if (!draft && request.headers.prefer?.includes('missing=no-content')) return reply.code(204).send(null)
    if (!draft) throw new ProblemError(404, 'no_draft', 'There is no draft of this form.')
    const untyped: FastifyReply = reply.header('etag', `"${draft.etag}"`).type(JSON_TYPE)
    return untyped.send(`{"version":${JSON.stringify(draft.version)},"answers":${draft.answersJson}}`)
  })

  api.put(`${path}/draft`, { schema: { ...SAVE_DRAFT, ...docs } }, async (request, reply) => {
    const { form, key: owner } = await open(services, request)
    enforceLimits(request.body.answers)
    // A new application's draft may have to be read by this version after the form has changed.
    if (!owner.submission) await formVersions.save(form)
    const draft = { ...request.body, step: furthestStep(form.document, request.body.answers) }
    const replaces = entityTags(request.headers['if-match'])
    const { draftBytes } = services.settings.quota
    const etag = await drafts.save(owner, draft, replaces, draftBytes).catch(refuseOverQuota).catch(refuseByState)
    if (etag) return reply.header('etag', `"${etag}"`).send({ version: request.body.version })
    if (replaces.length > 0 || request.headers['if-none-match'])
      throw staleDraft(await drafts.findSent(owner, replaces))
    throw new ProblemError(428, 'precondition_required', 'There is a draft already. Send its ETag in If-Match.')
  })

  // It asks for no form, so that a citizen can still discard a draft of one that has been closed to them.
  api.delete(`${path}/draft`, { schema: { ...DISCARD_DRAFT, ...docs } }, async (request, reply) => {
    const owner = await keyOf(services, request)
    const expected = entityTags(request.headers['if-match'])
    const isConditional = expected.length > 0 && !expected.includes('*')
    const etag = isConditional ? await drafts.findTag(owner) : undefined
    const isRemoved = (!isConditional || matchesTag(expected, etag)) && (await drafts.remove(owner, etag))
    if (!isRemoved && (await drafts.findTag(owner))) throw staleDraft()
    return reply.code(204).send(null)
  })
}
