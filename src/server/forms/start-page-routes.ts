import { GET_START_PAGE, LIST_START_PAGES } from '../../contract/api/start-pages.ts'
import { START_PAGES_PATH } from '../../contract/pages.ts'
import { publicStartPage } from '../../contract/public-start-page.ts'
import type { App } from '../http/app-type.ts'
import { notFound } from '../http/problems.ts'
import type { Services } from '../services.ts'

/** Open to anyone, so they never touch the store. */
export function startPageRoutes(app: App, { forms }: Services) {
  app.get(START_PAGES_PATH, { schema: LIST_START_PAGES }, async () => {
    const listed = forms.list().filter(({ id, compiled }) => publicStartPage(id, compiled))
    return { forms: listed.map(({ id, labels }) => ({ id, labels })) }
  })

  app.get(`${START_PAGES_PATH}/:id`, { schema: GET_START_PAGE }, async ({ params, headers }, reply) => {
    const form = await forms.findLatest(params.id)
    const page = typeof form === 'object' ? publicStartPage(form.id, form.compiled) : undefined
    if (page) return page
    if (!headers.prefer?.includes('missing=no-content')) throw notFound()
    return reply.code(204).send(null)
  })
}
