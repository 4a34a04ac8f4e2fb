import { HttpResponse, type HttpHandler } from 'msw'
import type { FormList, FormReply } from '../../src/contract/api/forms.ts'
import { sampleClaims } from '../../src/contract/sample-citizen.ts'
import { pickClaims, publicDocument } from '../../src/core/tooling.ts'
import { apiRoute, formRoute, mayUse, notFound, type Call } from '../route.ts'
import type { OfferedForm } from '../catalogue.ts'
import type { MockState } from '../state.ts'
import { findDraft } from './drafts.ts'
import { formValidatorPath } from './validators.ts'

function formReply(call: Call, offered: OfferedForm, user?: string): Response {
  const { id, version, form } = offered
  const validator = formValidatorPath(call, offered)
  const reply: FormReply = { id, version, ...publicDocument(form.document), validator }
  if (user === undefined || form.claimNames.length === 0) return HttpResponse.json(reply)
  const claims = pickClaims(sampleClaims(user), form.claimNames)
  return HttpResponse.json({ ...reply, claims }, { headers: { 'Cache-Control': 'no-store' } })
}

export function formRoutes(state: MockState): HttpHandler[] {
  return [
    apiRoute(state, 'get', '/forms', async ({ user, run }) => {
      const offered = (await state.catalogue.list()).filter((offer) => mayUse(state, offer, user))
      const forms = offered.map(({ id, form }) => ({
        id,
        labels: form.labels,
        ...(run.name !== 'no-drafts' && { hasDraft: findDraft(state, { id, user }) !== undefined }),
        ...(form.startPage && { hasStartPage: true }),
      }))
      return HttpResponse.json({ forms } satisfies FormList)
    }),

    formRoute(state, 'get', '', (call) => formReply(call, call, call.user)),

    formRoute(state, 'get', '/versions/:version', (call) => {
      const offered = state.catalogue.findVersion(call.id, call.url.pathname.split('/').at(-1) ?? '')
      return offered ? formReply(call, offered) : notFound()
    }),
  ]
}
