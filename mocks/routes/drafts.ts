import { HttpResponse, type HttpHandler } from 'msw'
import { SAVE_DRAFT } from '../../src/contract/api/drafts.ts'
import { draftIdOf, nextDraftTag } from '../../src/contract/draft-tags.ts'
import { bareTag, entityTags, matchesTag } from '../../src/contract/entity-tags.ts'
import { jsonBytes } from '../../src/contract/quota.ts'
import { findExceededLimit, LIMITS } from '../../src/core/tooling.ts'
import { notFound, problem, readBody, type FormCall, type Method, type Resolver } from '../route.ts'
import type { MockDraft, MockState } from '../state.ts'
import { applicationRoutes, type ApplicationCall } from './applications.ts'

type Owner = Pick<ApplicationCall, 'id' | 'user' | 'correcting'>

export function findDraft(state: MockState, { id, user, correcting }: Owner): MockDraft | undefined {
  return state.drafts.find((draft) => draft.form === id && draft.user === user && draft.submission === correcting?.id)
}

export function deleteDraft(state: MockState, owner: Owner): void {
  const draft = findDraft(state, owner)
  if (draft) state.drafts.splice(state.drafts.indexOf(draft), 1)
}

const noContent = () => new HttpResponse(null, { status: 204 })

export function currentTag(state: MockState, owner: Owner): string | undefined {
  const draft = findDraft(state, owner)
  return draft && bareTag(draft.etag)
}

/** The id of the submission that the draft with one of these tags became, if it has been sent. */
export function findSent(state: MockState, owner: Owner, tags: string[]): string | undefined {
  const ids = tags.map(draftIdOf)
  return state.submissions.find(({ id, user, form }) => ids.includes(id) && user === owner.user && form === owner.id)
    ?.id
}

export function stale(submission?: string): Response {
  const title = submission ? 'This draft has been sent' : 'The draft has changed since it was read'
  return problem(412, 'stale_draft', title, { submission })
}

export const tagsIn = ({ request }: FormCall, header: string) => entityTags(request.headers.get(header))

function passesQuota(state: MockState, owner: Owner, answers: unknown): boolean {
  const current = findDraft(state, owner)
  const growth = jsonBytes(answers) - (current ? jsonBytes(current.answers) : 0)
  const own = state.drafts.filter(({ user }) => user === owner.user)
  return growth > 0 && own.reduce((sum, draft) => sum + jsonBytes(draft.answers), growth) > state.quota.draftBytes
}

export function draftRoutes(state: MockState): HttpHandler[] {
  const draftRoute = (method: Method, resolve: Resolver<ApplicationCall>) =>
    applicationRoutes(state, method, '/draft', (call) => (call.run.name === 'no-drafts' ? notFound() : resolve(call)))

  return [
    draftRoute('get', (call) => {
      const sent = findSent(state, call, tagsIn(call, 'Draft-ETag'))
      if (sent) return stale(sent)
      const draft = findDraft(state, call)
      if (!draft && call.request.headers.get('Prefer')?.includes('missing=no-content')) return noContent()
      if (!draft) return problem(404, 'no_draft', 'There is no draft of this form')
      return HttpResponse.json({ version: draft.version, answers: draft.answers }, { headers: { ETag: draft.etag } })
    }),

    draftRoute('put', async (call) => {
      const { version, answers } = await readBody(call.request, SAVE_DRAFT.body)
      const excess = findExceededLimit(answers, LIMITS.answerBytes, LIMITS.rows)
      if (excess) return problem(413, 'too_large', `The answers are past the limit on ${excess.limit}`)

      const [expected, current] = [tagsIn(call, 'If-Match'), currentTag(state, call)]
      if (expected.length > 0 ? !matchesTag(expected, current) : current) {
        if (expected.length > 0 || call.request.headers.has('If-None-Match'))
          return stale(findSent(state, call, expected))
        return problem(428, 'precondition_required', 'There is a draft already. Send its ETag in If-Match')
      }
      if (passesQuota(state, call, answers)) return problem(413, 'quota_exceeded', "This user's drafts are too large")

      const corrected = call.correcting && { submission: call.correcting.id }
      const draft = {
        user: call.user,
        form: call.id,
        ...corrected,
        version,
        answers,
        etag: `"${nextDraftTag(current)}"`,
      }
      deleteDraft(state, call)
      state.drafts.push(draft)
      return HttpResponse.json({ version }, { headers: { ETag: draft.etag } })
    }),

    draftRoute('delete', (call) => {
      const [expected, current] = [tagsIn(call, 'If-Match'), currentTag(state, call)]
      if (current && expected.length > 0 && !matchesTag(expected, current)) return stale()
      deleteDraft(state, call)
      return noContent()
    }),
  ].flat()
}
