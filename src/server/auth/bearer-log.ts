import { decodeJwt, decodeProtectedHeader } from 'jose'
import { MINUTE, SECOND } from '../durations.ts'
import type { Log } from '../log.ts'

const MAX_VALUE_LENGTH = 200

/** The first entry that matches jose's reason names the likely cause. */
const HINTS: [RegExp, string][] = [
  [/"aud"/, "AUTH__AUDIENCE must name one of the token's audiences. The scopes that the client asks for decide those."],
  [/"iss"/, "AUTH__ISSUER, or the issuer at AUTH__DISCOVERY_DOCUMENT_URL, must be exactly the token's."],
  [/"alg"/, 'The provider must sign access tokens with RS256.'],
  [/"kid"|key|signature/, 'AUTH__JWKS_URL, or AUTH__DISCOVERY_DOCUMENT_URL, must lead to the key that signed it.'],
  [/"exp"|"nbf"/, "Either the client did not refresh it, or this machine's clock and the provider's differ."],
  [/JWS|JWT/, "It is not a signed JWT. Many providers issue one only when the client asks for the API's scope."],
]

/** What says where a token is from and what it is for. Nothing here names its user, or could stand in for it. */
function describeToken(token: string) {
  const brief = (value: unknown) => (value === undefined ? undefined : String(value).slice(0, MAX_VALUE_LENGTH))
  try {
    const { alg, kid } = decodeProtectedHeader(token)
    const { iss, aud, exp } = decodeJwt(token)
    const expiresInSeconds = typeof exp === 'number' ? Math.round(exp - Date.now() / SECOND) : undefined
    return { iss: brief(iss), aud: brief(aud), alg: brief(alg), kid: brief(kid), expiresInSeconds }
  } catch {
    return undefined
  }
}

/** Says why a bearer token was refused. Anyone can send a bad one, so each cause is logged once a minute. */
export function invalidTokenLogger(log: Log) {
  const loggedAt = new Map<string | undefined, number>()
  return (token: string, reason: string, expected: { iss: string; aud: string[]; alg: string }): void => {
    const hint = HINTS.find(([pattern]) => pattern.test(reason))?.[1]
    if (Date.now() - (loggedAt.get(hint) ?? -Infinity) < MINUTE) return
    loggedAt.set(hint, Date.now())
    log.warn({ hint, found: describeToken(token), expected }, reason.slice(0, MAX_VALUE_LENGTH))
  }
}
