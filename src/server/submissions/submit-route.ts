import { Type } from 'typebox'
import { matchLanguage } from '../../core/languages.ts'
import { openForm, ownerOf } from '../forms/open-form.ts'
import type { App } from '../http/app-type.ts'
import { Answers, IdParams, plainText, receiptFields, VersionedAnswers } from '../http/shapes.ts'
import type { Services } from '../services.ts'
import { submit } from './submit.ts'

const SUBMIT = {
  tags: ['Submissions'],
  summary: 'Send a form',
  params: IdParams,
  headers: Type.Object({ 'idempotency-key': plainText(255), 'accept-language': Type.Optional(Type.String()) }),
  body: VersionedAnswers,
  response: { 201: Type.Object({ ...receiptFields, answers: Answers }) },
}

export function submitRoute(api: App, services: Services) {
  api.post('/forms/:id/submissions', { schema: SUBMIT }, async (request, reply) => {
    const receipt = await submit(services, {
      owner: ownerOf(request),
      idempotencyKey: request.headers['idempotency-key'],
      answers: request.body.answers,
      language: matchLanguage(request.headers['accept-language']?.split(',') ?? []) ?? 'en',
      openForm: () => openForm(services, request),
    })
    return reply.code(201).send(receipt)
  })
}
