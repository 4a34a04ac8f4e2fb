import { contentSecurityPolicy, type PolicyOptions } from '../../contract/security-policy.ts'
import type { Settings } from '../settings/settings.ts'
import type { App } from './app-type.ts'

export const CSP = 'content-security-policy'

export function pagePolicy({ app, storage }: Settings, options?: PolicyOptions): string {
  return contentSecurityPolicy({
    logoOrigin: app.logoOrigin,
    bucketOrigin: storage.s3?.publicBucketUrl.origin,
    ...options,
  })
}

/** Every reply gets the strict policy and is not cached, unless its route says otherwise. */
export function secureReplies(app: App, settings: Settings) {
  const headers = {
    [CSP]: pagePolicy(settings),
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
