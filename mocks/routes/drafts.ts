import { HttpResponse, type HttpHandler } from 'msw'
import { findExcess, LIMITS } from '../../src/core/limits.ts'
import { formRoute, notFound, problem, readBody, type FormCall, type Method, type Resolver } from '../route.ts'
import type { MockDraft, MockState } from '../state.ts'

type Owner = Pick<FormCall, 'id' | 'user'>

export function findDraft(state: MockState, { id, user }: Owner): MockDraft | undefined {
  return state.drafts.find((draft) => draft.form === id && draft.user === user)
}

export function deleteDraft(state: MockState, owner: Owner): void {
  const draft = findDraft(state, owner)
  if (draft) state.drafts.splice(state.drafts.indexOf(draft), 1)
}

const stale = () => problem(412, 'stale_draft', 'The draft has changed since it was read')

function reply({ version, answers, etag }: MockDraft): Response {
  return HttpResponse.json({ version, answers }, { headers: { ETag: etag } })
}

export function draftRoutes(state: MockState): HttpHandler[] {
  const draftRoute = (method: Method, resolve: Resolver<FormCall>) =>
    formRoute(state, method, '/draft', (call) => (call.run.name === 'no-drafts' ? notFound() : resolve(call)))

  return [
    draftRoute('get', (call) => {
      const draft = findDraft(state, call)
      return draft ? reply(draft) : problem(404, 'no_draft', 'There is no draft of this form')
    }),

    draftRoute('put', async (call) => {
      const { version, answers } = await readBody(call.request, ['version'], ['answers'])
      const excess = findExcess(answers, LIMITS.answerBytes, LIMITS.rows)
      if (excess) return problem(413, 'too_large', `The answers are past the limit on ${excess.limit}`)

      const expected = call.request.headers.get('If-Match') ?? undefined
      if (expected === undefined && call.request.headers.get('If-None-Match') !== '*') {
        return problem(428, 'precondition_required', 'Send If-Match, or If-None-Match: * for a first draft')
      }
      if (findDraft(state, call)?.etag !== expected) return stale()

      const draft = { user: call.user, form: call.id, version, answers, etag: `"${crypto.randomUUID()}"` }
      deleteDraft(state, call)
      state.drafts.push(draft)
      return reply(draft)
    }),

    draftRoute('delete', (call) => {
      const expected = call.request.headers.get('If-Match')
      const draft = findDraft(state, call)
      if (draft && expected !== null && expected !== draft.etag) return stale()
      deleteDraft(state, call)
      return new HttpResponse(null, { status: 204 })
    }),
  ]
}
