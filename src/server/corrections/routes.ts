import { GET_REVISION, SEND_CORRECTION, SEND_PROMISED_FILE } from '../../contract/api/revisions.ts'
import { entityTags } from '../../contract/entity-tags.ts'
import type { App } from '../http/app-type.ts'
import { notFound } from '../http/problems.ts'
import { ownSubmission, ownSubmissionHeader, readableSubmission } from '../office/permissions.ts'
import { recordOpening } from '../office/record-reading.ts'
import type { Services } from '../services.ts'
import { readSendingHeaders } from '../submissions/submit-route.ts'
import { addPromisedFile, correct } from './revise.ts'

export function correctionRoutes(api: App, services: Services) {
  api.post('/submissions/:id/revisions', { schema: SEND_CORRECTION }, async (request, reply) => {
    const { params, caller, headers, body } = request
    const receipt = await correct(services, await ownSubmissionHeader(services, caller, params.id), {
      ...readSendingHeaders(headers),
      seenTags: entityTags(headers['if-match']),
      claims: caller.claims,
      version: body.version,
      answers: body.answers,
    })
    return reply.code(201).send(receipt)
  })

  api.post('/submissions/:id/files', { schema: SEND_PROMISED_FILE }, async (request, reply) => {
    const { params, caller, headers, body } = request
    const sent = { ...readSendingHeaders(headers), pointer: body.pointer, uploads: body.uploads }
    return reply.code(201).send(await addPromisedFile(services, await ownSubmission(services, caller, params.id), sent))
  })

  api.get('/submissions/:id/revisions/:revision', { schema: GET_REVISION }, async ({ params, caller }) => {
    const stored = await readableSubmission(services, caller, params.id)
    const found = await services.store.revisions.find(stored, Number(params.revision))
    if (!found) throw notFound()
    await recordOpening(services, caller.user, stored, params.revision)
    return { ...found, owed: Object.keys(found.owed) }
  })
}
