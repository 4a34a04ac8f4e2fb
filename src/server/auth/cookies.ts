import '@fastify/cookie'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { SECOND } from '../durations.ts'
import { ATTEMPT_MS } from './attempts.ts'

export type Cookies = ReturnType<typeof createCookies>

export function createCookies(baseUrl?: string) {
  const secure = baseUrl?.startsWith('https:') ?? false

  function cookie(baseName: string, sameSite: 'strict' | 'lax', maxAge?: number) {
    const name = secure ? `__Host-${baseName}` : baseName
    const attributes = { path: '/', httpOnly: true, secure, sameSite }
    return {
      name,
      read: (request: FastifyRequest) => /^[\w-]{43}$/.exec(request.cookies[name] ?? '')?.[0],
      set: (reply: FastifyReply, value: string) => void reply.setCookie(name, value, { ...attributes, maxAge }),
      clear: (reply: FastifyReply) => void reply.clearCookie(name, attributes),
    }
  }

  return {
    // It has no expiry date, so closing the browser on a shared device ends it.
    session: cookie('daxwaz-session', 'strict'),
    // Lax, since it has to come back with the provider's redirect.
    signIn: cookie('daxwaz-sign-in', 'lax', ATTEMPT_MS / SECOND),
  }
}
