import { Type } from 'typebox'
import type { Submission } from '../../core/api.ts'
import { matchLanguage } from '../../core/languages.ts'
import { publicDocument } from '../../core/public-document.ts'
import { openForm, ownerOf } from '../forms/open-form.ts'
import type { App } from '../http/app-type.ts'
import { CompressedBody, JSON_TYPE } from '../http/compressed.ts'
import { notFound } from '../http/problems.ts'
import {
  Answers,
  documentFields,
  IdParams,
  Labels,
  plainText,
  receiptFields,
  VersionedAnswers,
} from '../http/shapes.ts'
import type { Services } from '../services.ts'
import { submit } from './submit.ts'

const tags = ['Submissions']
const form = Type.String()

const SUBMIT = {
  tags,
  summary: 'Send a form',
  params: IdParams,
  headers: Type.Object({ 'idempotency-key': plainText(255), 'accept-language': Type.Optional(Type.String()) }),
  body: VersionedAnswers,
  response: { 201: Type.Object({ ...receiptFields, answers: Answers }) },
}

const LIST = {
  tags,
  summary: "The caller's own submissions, newest first",
  response: { 200: Type.Object({ submissions: Type.Array(Type.Object({ ...receiptFields, form, labels: Labels })) }) },
}

const READ = {
  tags,
  summary: "One of the caller's own, with the version of the form that it was made with",
  params: IdParams,
  response: {
    200: Type.Object({ ...receiptFields, answers: Answers, form, version: Type.String(), ...documentFields }),
  },
}

export function submissionRoutes(api: App, services: Services) {
  const { submissions, formVersions } = services.store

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

  api.get('/submissions', { schema: LIST }, async ({ caller }) => ({
    submissions: await submissions.listOf(caller.user),
  }))

  api.get('/submissions/:id', { schema: READ }, async ({ params, caller }, reply) => {
    const stored = await submissions.find(params.id)
    if (stored?.user !== caller.user) throw notFound()
    const { id, reference, submittedAt, answers, form, version } = stored
    const document = publicDocument(await formVersions.document(form, version))
    const submission: Submission = { id, reference, submittedAt, answers, form, version, ...document }
    await new CompressedBody(JSON.stringify(submission), JSON_TYPE, 'once').send(reply)
  })
}
