import { formPath, START_PAGES_PATH } from '../../contract/pages.ts'
import type { PageData } from '../../contract/rendered-page.ts'
import type { Environment } from '../environment/environment.ts'

/** Answers the first request for each thing that came with the page, and passes all others on. */
export function withKnownReplies(
  fetch: Environment['fetch'],
  { config, user, form, draft, startPage }: PageData,
  clockSkewMs = 0,
): Environment['fetch'] {
  const formUrl = config.apiPrefix + formPath(form?.id ?? '')
  const known = new Map<string, object | null | undefined>([
    ['/config.json', config],
    // A visitor is asked about all the same: a session may be older than the cookie that comes from another site.
    [config.auth.userinfo, user],
    [formUrl, form],
    [`${formUrl}/draft`, draft],
    [`${START_PAGES_PATH}/${encodeURIComponent(startPage?.id ?? '')}`, startPage],
  ])
  return async (url, init) => {
    const body = known.get(url)
    known.delete(url)
    if (body === undefined || (init?.method ?? 'GET') !== 'GET') return fetch(url, init)
    const headers = {
      Date: new Date(Date.now() + clockSkewMs).toUTCString(),
      ...(body && body === draft && { ETag: draft.etag }),
    }
    return new Response(body && JSON.stringify(body), { status: body ? 200 : 204, headers })
  }
}
