import type { Client } from '../../app/api/client.ts'
import type { OfficeList } from '../../contract/api/office-page.ts'
import { listPath, withQuery } from '../paths.ts'
import { apiQuery, type Filter, type PageStart } from './filter.ts'

export interface ListSource {
  id: string
  timeZone: string
}

export interface ListedPage {
  rows: OfficeList['submissions']
  hasPrevious: boolean
  hasNext: boolean
}

/** The API pages only forward, so an earlier page is a later one of the opposite order, turned round. */
export async function findSubmissions(
  client: Client,
  form: ListSource,
  filter: Filter,
  { after, before }: PageStart,
  limit?: number,
): Promise<ListedPage> {
  const query = { ...apiQuery(filter, form.timeZone, before ? 'back' : 'forward'), after: before ?? after, limit }
  const { submissions, hasMore } = (await client.api<OfficeList>(withQuery(listPath(form.id), query))).body
  return before
    ? { rows: submissions.reverse(), hasPrevious: hasMore, hasNext: true }
    : { rows: submissions, hasPrevious: after !== undefined, hasNext: hasMore }
}
