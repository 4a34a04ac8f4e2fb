import { CHECK_ANSWER } from '../../contract/api/checks.ts'
import { APPLICATION_KINDS, type ApplicationKind } from '../forms/application-kinds.ts'
import { enforceLimits } from '../http/answer-limits.ts'
import type { App } from '../http/app-type.ts'
import { ProblemError } from '../http/problems.ts'
import type { Services } from '../services.ts'

export function checkRoutes(api: App, services: Services) {
  for (const kind of APPLICATION_KINDS) checkRoute(api, services, kind)
}

function checkRoute(api: App, services: Services, { path, docs, open }: ApplicationKind) {
  api.post(`${path}/checks`, { schema: { ...CHECK_ANSWER, ...docs } }, async (request) => {
    const { pointer, value } = request.body
    const { form } = await open(services, request, pointer)
    const check = await services.worker.directiveAt(request.caller.user, form.compiled, 'checkAt', request.body)
    if (!check) throw new ProblemError(422, 'no_check', 'That question has no remote check.')
    enforceLimits(value)
    const verdict = await services.validation.ask(check.url, { form: form.id, pointer, value })
    if (!verdict) throw new ProblemError(503, 'check_unavailable', 'The answer could not be checked just now.')
    return verdict
  })
}
