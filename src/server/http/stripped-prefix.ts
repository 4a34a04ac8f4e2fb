import type { IncomingMessage } from 'node:http'
import { bearerToken } from '../auth/require-caller.ts'
import { API_PREFIX } from './app-type.ts'
import { wantsHtml } from './pages.ts'

/**
 * Puts `/api` back where a BFF has stripped it. `/forms` and `/submissions` are also pages, so only a request with a
 * bearer token (or any request, on a server that takes nothing else) that is not a browser opening a page is meant.
 */
export function restoreApiPrefix({ url = '/', headers }: IncomingMessage, isBearerOnly: boolean): string {
  const root = /^\/(forms|submissions|uploads)(?=[/?]|$)/.exec(url)?.[1]
  const isPage = root !== 'uploads' && wantsHtml(headers.accept)
  return root && !isPage && (isBearerOnly || bearerToken(headers.authorization)) ? API_PREFIX + url : url
}
