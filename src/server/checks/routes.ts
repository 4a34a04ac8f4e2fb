import { Type } from 'typebox'
import { openForm } from '../forms/open-form.ts'
import { refuseExcess } from '../http/answer-limits.ts'
import type { App } from '../http/app-type.ts'
import { Refusal } from '../http/problems.ts'
import { IdParams, Labels, questionFields } from '../http/shapes.ts'
import type { Services } from '../services.ts'

const CHECK = {
  tags: ['Forms'],
  summary: "Ask a question's validation service about one answer",
  params: IdParams,
  body: Type.Object({ ...questionFields, value: Type.Unknown() }),
  response: { 200: Type.Object({ valid: Type.Boolean(), labels: Type.Optional(Labels) }) },
}

export function checkRoutes(api: App, services: Services) {
  api.post('/forms/:id/checks', { schema: CHECK }, async (request) => {
    const form = await openForm(services, request)
    const { pointer, rule, value } = request.body
    const check = form.compiled.checkAt(pointer, rule)
    if (!check) throw new Refusal(422, 'no_check', 'That question has no remote check.')
    refuseExcess(value)
    const verdict = await services.validation.ask(check.url, { form: form.id, pointer, value })
    if (!verdict) throw new Refusal(503, 'check_unavailable', 'The answer could not be checked just now.')
    return verdict
  })
}
