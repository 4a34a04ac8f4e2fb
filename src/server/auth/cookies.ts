import '@fastify/cookie'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { DAY, SECOND } from '../durations.ts'
import { ATTEMPT_MS } from './attempts.ts'

const TOKEN = /^[\w-]{43}$/
/** The longest that browsers keep a cookie. */
const LONGEST_MS = 400 * DAY

export type Cookies = ReturnType<typeof createCookies>

export function createCookies(baseUrl?: string) {
  const secure = baseUrl?.startsWith('https:') ?? false

  function cookie(baseName: string, shape: RegExp, sameSite: 'strict' | 'lax', maxAge?: number) {
    const name = secure ? `__Host-${baseName}` : baseName
    const attributes = { path: '/', httpOnly: true, secure, sameSite }
    return {
      name,
      read: (request: FastifyRequest) => shape.exec(request.cookies[name] ?? '')?.[0],
      set: (reply: FastifyReply, value: string) => void reply.setCookie(name, value, { ...attributes, maxAge }),
      clear: (reply: FastifyReply) => void reply.clearCookie(name, attributes),
    }
  }

  return {
    // It has no expiry date, so closing the browser on a shared device ends it.
    session: cookie('daxwaz-session', TOKEN, 'strict'),
    // For a page that is reached from another site, the provider included, and so without the session's cookie. It lets
    // that page be rendered for its user, and nothing else: no route of the API or of sign-in takes it.
    pagePass: cookie('daxwaz-page-pass', /^[\w-]{1,200}$/, 'lax'),
    // The language that the app was last in. Like the app's own record of that, it outlasts a sign-out.
    language: cookie('daxwaz-language', /^[a-z]{1,20}$/, 'lax', LONGEST_MS / SECOND),
    // Lax, since it has to come back with the provider's redirect.
    signIn: cookie('daxwaz-sign-in', TOKEN, 'lax', ATTEMPT_MS / SECOND),
    longPath: cookie('daxwaz-return', /^[\w.-]+$/, 'lax', ATTEMPT_MS / SECOND),
    // The time of a sign-out that no sign-in has followed. It outlasts the browser, as the provider's session may.
    signedOutAt: cookie('daxwaz-signed-out', /^\d{1,15}$/, 'lax', LONGEST_MS / SECOND),
  }
}
