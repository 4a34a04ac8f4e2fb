import type { Settings } from '../settings/settings.ts'
import type { App } from './app-type.ts'

export const CSP = 'content-security-policy'

/** For bytes that a citizen or an office supplied: even opened in a tab, they run nothing. */
export const INERT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox"

type Directives = Record<string, (string | undefined)[]>

function citizenDirectives({ app, storage }: Settings): Directives {
  return {
    'default-src': ["'self'"],
    'script-src': ["'self'"],
    'style-src': ["'self'"],
    'img-src': ["'self'", 'blob:', 'data:', app.logoOrigin],
    'connect-src': ["'self'", storage.s3?.publicBucketUrl.origin],
    'object-src': ["'none'"],
    'base-uri': ["'none'"],
    'form-action': ["'self'"],
    'frame-ancestors': ["'none'"],
  }
}

function policy(directives: Directives): string {
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...sources.filter(Boolean)].join(' '))
    .join('; ')
}

/** The studio compiles schemas in the browser, and its editor writes style elements. */
export function studioPolicy(settings: Settings): string {
  return policy({
    ...citizenDirectives(settings),
    'script-src': ["'self'", "'unsafe-eval'"],
    'style-src': ["'self'", "'unsafe-inline'"],
  })
}

/** Every reply gets the strict policy and is not cached, unless its route says otherwise. */
export function secureReplies(app: App, settings: Settings) {
  const headers = {
    [CSP]: policy(citizenDirectives(settings)),
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    // Logout reads the Referer where a browser sends no Sec-Fetch-Site.
    'referrer-policy': 'same-origin',
    ...(settings.baseUrl?.startsWith('https:') && { 'strict-transport-security': 'max-age=31536000' }),
  }
  app.addHook('onRequest', (_request, reply, done) => {
    reply.headers(headers)
    done()
  })
}
