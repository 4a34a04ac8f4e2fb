import { LIST_FORM_SUBMISSIONS, MAX_PAGE_SIZE } from '../../contract/api/office.ts'
import type { App } from '../http/app-type.ts'
import { requireOffice } from '../office/permissions.ts'
import { recordReading } from '../office/record-reading.ts'
import type { Services } from '../services.ts'
import { officeRecord } from './office-record.ts'

export function officeRoutes(api: App, services: Services) {
  const { store } = services

  api.get('/forms/:id/submissions', { schema: LIST_FORM_SUBMISSIONS }, async ({ params, query, caller }) => {
    await requireOffice(services, caller, params.id)
    const after = Number(query.after ?? 0)
    const limit = Math.min(Number(query.limit ?? 100), MAX_PAGE_SIZE)
    const page = await store.submissions.page(params.id, after, limit)
    const cursor = page.at(-1)?.position ?? after
    const hasMore = await store.submissions.hasAfter(params.id, cursor)
    if (page.length > 0) {
      const subject = { first: after + 1, last: cursor }
      await recordReading(services, { user: caller.user, action: 'fetched', form: params.id, subject })
    }
    return { submissions: page.map(officeRecord), cursor: String(cursor), hasMore }
  })
}
