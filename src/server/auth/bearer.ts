import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose'
import { stringsOf } from '../../core/json.ts'
import { MINUTE, SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import { Refusal } from '../http/problems.ts'
import type { Log } from '../log.ts'
import { untilLoaded } from './discovery.ts'
import { PROVIDER_TIMEOUT_MS } from './oauth-client.ts'
import { isUserId } from './provider.ts'

export interface Caller {
  user: string
  scopes: string[]
  via: 'session' | 'bearer'
}

export type VerifyBearer = (token: string) => Promise<Caller>

const KEYS_MAX_AGE = 10 * MINUTE

function refuse(reason: string): Refusal {
  const headers = { 'www-authenticate': 'Bearer error="invalid_token"' }
  return new Refusal(401, 'invalid_token', `The bearer token was refused: ${reason}.`, { headers })
}

export function bearerVerifier(
  audiences: string[],
  findIssuer: () => Promise<{ issuer: string; jwksUrl: URL }>,
  log: Log,
): VerifyBearer {
  const trust = untilLoaded(async () => {
    const { issuer, jwksUrl } = await findIssuer()
    return { issuer, keys: issuerKeys(jwksUrl, log) }
  })

  async function verify(token: string): Promise<JWTPayload> {
    try {
      const { issuer, keys } = await trust()
      // The tolerance is for `nbf`, which an issuer whose clock is ahead would fail. `exp` gets none, below.
      const checks = { issuer, audience: audiences, algorithms: ['RS256'], requiredClaims: ['exp'], clockTolerance: 60 }
      return (await jwtVerify(token, keys, checks)).payload
    } catch (error) {
      if (error instanceof Refusal) throw error
      if (isTokensFault(error)) throw refuse(error.message)
      log.warn({ reason: describeError(error) }, "The issuer's keys could not be fetched")
      throw new Refusal(503, 'provider_unavailable', 'The token could not be checked just now.')
    }
  }

  return async (token) => {
    const claims = await verify(token)
    if ((claims.exp ?? 0) * SECOND <= Date.now()) throw refuse('"exp" claim timestamp check failed')
    // A client-credentials token may have no subject.
    const user = claims.sub ?? (typeof claims.client_id === 'string' ? `client:${claims.client_id}` : undefined)
    if (!isUserId(user)) throw refuse('it has no usable "sub" or "client_id" claim')
    const scopes = stringsOf([claims.scope, claims.scp].flat()).flatMap((list) => list.split(' '))
    return { user, scopes, via: 'bearer' }
  }
}

function isTokensFault(error: unknown): error is errors.JOSEError {
  const issuersFaults = [errors.JOSEError.code, errors.JWKSTimeout.code, errors.JWKSInvalid.code]
  return error instanceof errors.JOSEError && !issuersFaults.includes(error.code)
}

/** An unknown `kid` fetches the keys again. Known keys are renewed in the background, and outlast an outage. */
function issuerKeys(url: URL, log: Log): JWTVerifyGetKey {
  const options = { cacheMaxAge: Infinity, cooldownDuration: SECOND, timeoutDuration: PROVIDER_TIMEOUT_MS }
  const keys = createRemoteJWKSet(url, options)
  let renewAt = Date.now() + KEYS_MAX_AGE
  return (header, token) => {
    if (typeof header.kid !== 'string') throw refuse('it has no "kid"')
    if (Date.now() >= renewAt) {
      renewAt = Date.now() + KEYS_MAX_AGE
      keys.reload().catch((error: unknown) => log.warn({ reason: describeError(error) }, 'Keeping the known keys'))
    }
    return keys(header, token)
  }
}
