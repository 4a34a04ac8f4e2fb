import { delay, HttpResponse, type HttpHandler } from 'msw'
import { LIST_CHOICES } from '../../src/contract/api/choices.ts'
import {
  BUILT_IN_LISTS,
  offerChoices,
  readServiceChoices,
  rowsOf,
  type ChoiceProviders,
} from '../../src/core/tooling.ts'
import { problem, readBody, type FormCall } from '../route.ts'
import type { MockState } from '../state.ts'
import { applicationRoutes } from './applications.ts'

const SLOW_LIST_MS = 3000

export function choiceProviders(state: MockState, { run, id: form, user }: FormCall): ChoiceProviders {
  const isDown = run.name === 'list-down'
  return {
    rows: (list) => (isDown ? undefined : (state.list(list) ?? rowsOf(BUILT_IN_LISTS, { list }))),
    async ask(api, query) {
      try {
        return isDown ? undefined : readServiceChoices(await state.choices(api, { form, user, ...query }))
      } catch {
        return undefined
      }
    },
  }
}

export function choiceRoutes(state: MockState): HttpHandler[] {
  return applicationRoutes(state, 'post', '/choices', async (call) => {
    const body = await readBody(call.request, LIST_CHOICES.body)
    const source = call.form.choicesAt(body.pointer, body.rule)
    if (!source) return problem(422, 'no_choices', 'That question takes no choices from a list')
    if (call.run.name === 'list-slow') await delay(SLOW_LIST_MS)
    const page = await offerChoices(choiceProviders(state, call), source, body)
    return page ? HttpResponse.json(page) : problem(503, 'choices_unavailable', 'The list could not be loaded just now')
  })
}
