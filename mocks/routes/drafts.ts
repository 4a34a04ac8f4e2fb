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

const noContent = () => new HttpResponse(null, { status: 204 })
const stale = () => problem(412, 'stale_draft', 'The draft has changed since it was read')

/** A proxy that compresses a reply marks its ETag as weak. It is the same tag. */
const expectedTag = ({ request }: FormCall) => request.headers.get('If-Match')?.replace(/^W\//, '')

export function draftRoutes(state: MockState): HttpHandler[] {
  const draftRoute = (method: Method, resolve: Resolver<FormCall>) =>
    formRoute(state, method, '/draft', (call) => (call.run.name === 'no-drafts' ? notFound() : resolve(call)))

  return [
    draftRoute('get', (call) => {
      const draft = findDraft(state, call)
      if (!draft && call.request.headers.get('Prefer')?.includes('missing=no-content')) return noContent()
      if (!draft) return problem(404, 'no_draft', 'There is no draft of this form')
      return HttpResponse.json({ version: draft.version, answers: draft.answers }, { headers: { ETag: draft.etag } })
    }),

    draftRoute('put', async (call) => {
      const { version, answers } = await readBody(call.request, ['version'], ['answers'])
      const excess = findExcess(answers, LIMITS.answerBytes, LIMITS.rows)
      if (excess) return problem(413, 'too_large', `The answers are past the limit on ${excess.limit}`)

      const expected = expectedTag(call)
      if (findDraft(state, call)?.etag !== expected) {
        if (expected !== undefined || call.request.headers.has('If-None-Match')) return stale()
        return problem(428, 'precondition_required', 'There is a draft already. Send its ETag in If-Match')
      }

      const draft = { user: call.user, form: call.id, version, answers, etag: `"${crypto.randomUUID()}"` }
      deleteDraft(state, call)
      state.drafts.push(draft)
      return HttpResponse.json({ version }, { headers: { ETag: draft.etag } })
    }),

    draftRoute('delete', (call) => {
      const expected = expectedTag(call)
      const draft = findDraft(state, call)
      if (draft && expected !== undefined && expected !== draft.etag) return stale()
      deleteDraft(state, call)
      return noContent()
    }),
  ]
}
