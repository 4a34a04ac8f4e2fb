import { HttpResponse, type HttpHandler } from 'msw'
import type { FormList, FormReply } from '../../src/core/api.ts'
import { publicDocument } from '../../src/core/public-document.ts'
import { apiRoute, formRoute, mayUse } from '../route.ts'
import type { MockState } from '../state.ts'
import { findDraft } from './drafts.ts'

export function formRoutes(state: MockState): HttpHandler[] {
  return [
    apiRoute(state, 'get', '/forms', async ({ user, run }) => {
      const offered = (await state.catalogue.list()).filter((offer) => mayUse(state, offer, user))
      const forms = offered.map(({ id, form }) => ({
        id,
        labels: form.labels,
        ...(run.name !== 'no-drafts' && { hasDraft: findDraft(state, { id, user }) !== undefined }),
      }))
      return HttpResponse.json({ forms } satisfies FormList)
    }),

    formRoute(state, 'get', '', ({ id, version, form }) =>
      HttpResponse.json({ id, version, ...publicDocument(form.document) } satisfies FormReply),
    ),
  ]
}
