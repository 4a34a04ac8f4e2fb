import type { FastifyRequest } from 'fastify'
import { ProblemError } from '../http/problems.ts'
import { isLoopback } from '../settings/environment.ts'

/** As percent-encoded. In base64, a path of this length still fits a cookie. */
const MAX_PATH_LENGTH = 2000

/** The origin that the browser is on. `Host` is believed only on loopback, where it tells localhost from 127.0.0.1. */
export function browserOrigin(request: FastifyRequest, baseUrl?: string): string {
  return baseUrl ?? loopbackOrigin(request)
}

export function loopbackOrigin(request: FastifyRequest): string {
  const url = URL.parse(`http://${request.headers.host}`)
  if (url && isLoopback(url.hostname)) return url.origin
  throw new ProblemError(
    421,
    'wrong_address',
    'Sign-in on this address needs a real provider and the setting BASE_URL.',
  )
}

/** A path on this site to come back to, or `/` for anything that a browser could take for another site. */
export function localPath(wanted: string | null): string {
  const site = 'http://site.invalid'
  const url = wanted?.startsWith('/') && wanted.length <= MAX_PATH_LENGTH ? URL.parse(wanted, site) : null
  if (url?.origin !== site || url.pathname.startsWith('//')) return '/'
  // Coming back to logout would let a link on another site sign the citizen out.
  const isSignInRoute = /^\/auth\b/i.test(url.pathname.replace(/%([0-7][0-9a-f])/gi, decodeURIComponent))
  const path = url.pathname + url.search + url.hash
  return isSignInRoute || path.length > MAX_PATH_LENGTH ? '/' : path
}

/** Who started a navigation. SameSite cannot tell us, since a sibling subdomain counts as the same site. */
export function startedBy(request: FastifyRequest, origin: string): 'us' | 'another site' | 'unknown' {
  const { 'sec-fetch-site': site, referer } = request.headers
  if (site) return site === 'same-origin' || site === 'none' ? 'us' : 'another site'
  if (referer) return URL.parse(referer)?.origin === origin ? 'us' : 'another site'
  return 'unknown'
}
