import { LIST_CHOICES } from '../../contract/api/choices.ts'
import { offerChoices } from '../../core/tooling.ts'
import { APPLICATION_KINDS } from '../forms/application-kinds.ts'
import type { App } from '../http/app-type.ts'
import { ProblemError } from '../http/problems.ts'
import type { Services } from '../services.ts'
import { choiceProviders } from './providers.ts'

export function choiceRoutes(api: App, services: Services) {
  for (const { path, docs, open } of APPLICATION_KINDS) {
    api.post(`${path}/choices`, { schema: { ...LIST_CHOICES, ...docs } }, async (request) => {
      const { form, key } = await open(services, request)
      const source = form.compiled.choicesAt(request.body.pointer, request.body.rule)
      if (!source) throw new ProblemError(422, 'no_choices', 'That question takes no choices from a list.')
      const page = await offerChoices(choiceProviders(services, key), source, request.body)
      if (!page) throw new ProblemError(503, 'choices_unavailable', 'The list could not be loaded just now.')
      return page
    })
  }
}
