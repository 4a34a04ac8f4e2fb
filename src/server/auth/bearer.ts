import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose'
import { stringsOf, type Claims } from '../../core/runtime.ts'
import { MINUTE, SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import { ProblemError } from '../http/problems.ts'
import type { Log } from '../log.ts'
import { invalidTokenLogger } from './bearer-log.ts'
import { untilLoaded } from './discovery.ts'
import { PROVIDER_TIMEOUT_MS } from './oauth-client.ts'
import { profileClaims } from './profile-claims.ts'
import { isUserId } from './provider.ts'

export interface Caller {
  user: string
  scopes: string[]
  via: 'session' | 'bearer'
  /** Personal data: never for a log. */
  claims: Claims
}

export type VerifyBearer = (token: string) => Promise<Caller>

const ALGORITHM = 'RS256'
const KEYS_MAX_AGE = 10 * MINUTE

/**
 * A BFF times a token from when it came, so with an issuer whose clock is behind it goes on sending one that has
 * expired here. It will refresh it in a moment, and `Retry-After` tells the app to wait for that.
 */
const JUST_EXPIRED = { 'retry-after': '2' }

function refuse(reason: string, more?: Record<string, string>): ProblemError {
  const headers = { 'www-authenticate': 'Bearer error="invalid_token"', ...more }
  return new ProblemError(401, 'invalid_token', `The bearer token was refused: ${reason}.`, { headers })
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
      const checks = {
        issuer,
        audience: audiences,
        algorithms: [ALGORITHM],
        requiredClaims: ['exp'],
        clockTolerance: 60,
      }
      return (await jwtVerify(token, keys, checks)).payload
    } catch (error) {
      if (error instanceof ProblemError) throw error
      if (isInvalidTokenError(error)) throw refuse(error.message)
      log.warn({ reason: describeError(error) }, "The issuer's keys could not be fetched")
      throw new ProblemError(503, 'provider_unavailable', 'The token could not be checked just now.')
    }
  }

  async function identify(token: string): Promise<Caller> {
    const claims = await verify(token)
    if ((claims.exp ?? 0) * SECOND <= Date.now()) throw refuse('"exp" claim timestamp check failed', JUST_EXPIRED)
    // A client-credentials token may have no subject.
    const user = claims.sub ?? (typeof claims.client_id === 'string' ? `client:${claims.client_id}` : undefined)
    if (!isUserId(user)) throw refuse('it has no usable "sub" or "client_id" claim')
    const scopes = stringsOf([claims.scope, claims.scp].flat()).flatMap((list) => list.split(' '))
    return { user, scopes, via: 'bearer', claims: profileClaims(claims) }
  }

  const logInvalidToken = invalidTokenLogger(log)
  return (token) =>
    identify(token).catch(async (error: unknown) => {
      if (error instanceof ProblemError && error.status === 401) {
        logInvalidToken(token, error.message, { iss: (await trust()).issuer, aud: audiences, alg: ALGORITHM })
      }
      throw error
    })
}

/** As against a failure to fetch the issuer's keys. */
export function isInvalidTokenError(error: unknown): error is errors.JOSEError {
  const issuerErrorCodes = [errors.JOSEError.code, errors.JWKSTimeout.code, errors.JWKSInvalid.code]
  return error instanceof errors.JOSEError && !issuerErrorCodes.includes(error.code)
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
