import { LIST_EVENTS } from '../../contract/api/events.ts'
import { MAX_PAGE_SIZE, OFFICE_SCOPE } from '../../contract/api/office.ts'
import type { App } from '../http/app-type.ts'
import { insufficientScope, officeFormsOf } from '../office/permissions.ts'
import type { Services } from '../services.ts'

export function eventRoutes(api: App, services: Services) {
  api.get('/events', { schema: LIST_EVENTS }, async ({ query, caller }) => {
    const forms = await officeFormsOf(services, caller)
    if (forms !== 'all' && forms.length === 0) throw insufficientScope(OFFICE_SCOPE)
    const after = Number(query.after ?? 0)
    const limit = Math.min(Number(query.limit ?? 100), MAX_PAGE_SIZE)
    const found = await services.store.events.page(after, limit + 1, forms === 'all' ? undefined : forms)
    const page = found.slice(0, limit)
    const cursor = String(page.at(-1)?.position ?? after)
    return { events: page.map(({ event }) => event), cursor, hasMore: found.length > limit }
  })
}
