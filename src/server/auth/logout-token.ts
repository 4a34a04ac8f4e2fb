import { createRemoteJWKSet, jwtVerify, type JWTPayload } from 'jose'
import { isRecord, member } from '../../core/runtime.ts'
import { MINUTE, SECOND } from '../durations.ts'
import { isInvalidTokenError } from './bearer.ts'
import { CLOCK_TOLERANCE_SECONDS, PROVIDER_TIMEOUT_MS } from './oauth-client.ts'
import { isUserId, type Logout } from './provider.ts'

const EVENT = 'http://schemas.openid.net/event/backchannel-logout'

/** Also how long a token has to be remembered, whatever its `exp`. */
const MAX_AGE_MS = 15 * MINUTE

export class InvalidLogoutToken extends Error {
  override name = 'InvalidLogoutToken'
}

/** Section 2.6 of OpenID Connect Back-Channel Logout 1.0, but for replays, which take a store to tell. */
export function logoutTokenVerifier(issuer: string, jwksUrl: URL, clientId: string) {
  // A published key set verifies neither `alg: none` nor a shared secret.
  const keys = createRemoteJWKSet(jwksUrl, { cooldownDuration: SECOND, timeoutDuration: PROVIDER_TIMEOUT_MS })
  const checks = {
    issuer,
    audience: clientId,
    requiredClaims: ['exp'],
    maxTokenAge: MAX_AGE_MS / SECOND,
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  }
  return async (token: string): Promise<Logout> => {
    const { payload } = await jwtVerify(token, keys, checks).catch((error: unknown) => {
      throw isInvalidTokenError(error) ? new InvalidLogoutToken(error.message) : error
    })
    return readLogout(payload)
  }
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''

function readLogout({ events, nonce, jti, sub, sid }: JWTPayload): Logout {
  // These two keep an ID token from passing for a logout token.
  if (!isRecord(member(events, EVENT))) throw new InvalidLogoutToken('"events" holds no back-channel logout')
  if (nonce !== undefined) throw new InvalidLogoutToken('it has a "nonce"')
  if (!isText(jti)) throw new InvalidLogoutToken('it has no "jti"')
  if (sub !== undefined && !isUserId(sub)) throw new InvalidLogoutToken('"sub" is no user id')
  if (sid !== undefined && !isText(sid)) throw new InvalidLogoutToken('"sid" is no session id')
  if (sub === undefined && sid === undefined) throw new InvalidLogoutToken('it has neither "sub" nor "sid"')
  return { jti, sub, sid, acceptedUntil: Date.now() + MAX_AGE_MS + 2 * CLOCK_TOLERANCE_SECONDS * SECOND }
}
