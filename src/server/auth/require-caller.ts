import type { FastifyRequest } from 'fastify'
import type { App } from '../http/app-type.ts'
import { ProblemError } from '../http/problems.ts'
import type { Authentication } from './authentication.ts'
import type { Caller } from './bearer.ts'
import type { Identity } from './provider.ts'

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on every route registered after `requireCaller`. */
    caller: Caller
  }
}

export function signedOut(): ProblemError {
  return new ProblemError(401, 'unauthenticated', 'Sign in first.', { headers: { 'www-authenticate': 'Bearer' } })
}

export function bearerToken(authorization?: string): string | undefined {
  return /^Bearer +(.*)$/i.exec(authorization ?? '')?.[1]
}

export function sessionCaller({ claims, profile }: Identity): Caller {
  return { user: claims.sub, scopes: [], via: 'session', claims: profile ?? claims }
}

/** Closes every route of `api` to those who have neither a session nor a bearer token. */
export function requireCaller(api: App, { signIn, verifyBearer }: Authentication) {
  async function identify(request: FastifyRequest): Promise<Caller> {
    const token = bearerToken(request.headers.authorization)
    if (token !== undefined) {
      if (verifyBearer) return verifyBearer(token)
      throw new ProblemError(401, 'invalid_token', 'This server takes no bearer tokens: AUTH__AUDIENCE is not set.')
    }
    const cookie = signIn?.cookies.session.read(request)
    const identity = cookie && (await signIn?.sessions.resume(cookie))
    if (!identity) throw signedOut()
    if (!['GET', 'HEAD'].includes(request.method) && request.headers['x-csrf'] !== '1') {
      throw new ProblemError(403, 'csrf', 'A request that changes something needs the header X-CSRF: 1.')
    }
    return sessionCaller(identity)
  }

  api.decorateRequest('caller')
  api.addHook('onRequest', async (request) => {
    request.caller = await identify(request)
  })
}
