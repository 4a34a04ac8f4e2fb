import { HttpResponse, type HttpHandler } from 'msw'
import type { StartPageList } from '../../src/contract/api/start-pages.ts'
import { START_PAGES_PATH } from '../../src/contract/pages.ts'
import { publicStartPage } from '../../src/contract/public-start-page.ts'
import { crossNetwork, notFound, route } from '../route.ts'
import type { MockState } from '../state.ts'

export function startPageRoutes(state: MockState): HttpHandler[] {
  return [
    route(state, 'get', START_PAGES_PATH, async ({ run }) => {
      await crossNetwork(run)
      const listed = (await state.catalogue.list()).filter(({ id, form }) => publicStartPage(id, form))
      const forms = listed.map(({ id, form }) => ({ id, labels: form.labels }))
      return HttpResponse.json({ forms } satisfies StartPageList)
    }),

    route(state, 'get', `${START_PAGES_PATH}/:id`, async ({ id, request, run }) => {
      await crossNetwork(run)
      const offered = await state.catalogue.find(id)
      const page = offered && publicStartPage(id, offered.form)
      if (page) return HttpResponse.json(page)
      const prefersNoContent = request.headers.get('Prefer')?.includes('missing=no-content')
      return prefersNoContent ? new HttpResponse(null, { status: 204 }) : notFound()
    }),
  ]
}
