import type { Static } from 'typebox'
import { SUBMIT_FORM } from '../../contract/api/submissions.ts'
import { entityTags } from '../../contract/entity-tags.ts'
import { matchLanguage } from '../../core/runtime.ts'
import { openForm, ownerOf } from '../forms/open-form.ts'
import type { App } from '../http/app-type.ts'
import type { Services } from '../services.ts'
import { submit } from './submit.ts'

type SendingHeaders = Static<typeof SUBMIT_FORM.headers>

export function readSendingHeaders(headers: SendingHeaders) {
  return {
    idempotencyKey: headers['idempotency-key'],
    draftTags: entityTags(headers['draft-etag']),
    isStrict: headers.prefer?.includes('handling=strict') ?? false,
    language: matchLanguage(headers['accept-language']?.split(',') ?? []) ?? 'en',
  }
}

export function submitRoute(api: App, services: Services) {
  api.post('/forms/:id/submissions', { schema: SUBMIT_FORM }, async (request, reply) => {
    const receipt = await submit(services, {
      ...readSendingHeaders(request.headers),
      owner: ownerOf(request),
      claims: request.caller.claims,
      version: request.body.version,
      answers: request.body.answers,
      openForm: () => openForm(services, request),
    })
    return reply.code(201).send(receipt)
  })
}
