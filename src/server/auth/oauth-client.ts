// What OpenID Connect and plain OAuth2 share, over openid-client.
import * as oauth from 'openid-client'
import { member, type JsonObject } from '../../core/runtime.ts'
import { HOUR, MINUTE, SECOND } from '../durations.ts'
import type { ClientSettings } from '../settings/auth-settings.ts'
import { providerStatus } from './provider-errors.ts'
import { CALLBACK_PATH, type Attempt, type Grant } from './provider.ts'

export const PROVIDER_TIMEOUT_MS = 5 * SECOND
/** Giving up on a refresh loses the session wherever refresh tokens are rotated, so it gets longer. */
export const REFRESH_TIMEOUT_MS = MINUTE
export const CLOCK_TOLERANCE_SECONDS = 60

const ACCESS_TOKEN_CHECK_MS = MINUTE

const SHOWN_CLAIMS = ['name', 'given_name', 'middle_name', 'family_name', 'preferred_username', 'email', 'locale']

/** The metadata of a provider that publishes none. It takes the client's secret in the body. */
export function plainServer(tokenUrl: URL): oauth.ServerMetadata {
  const methods = ['client_secret_post']
  return { issuer: tokenUrl.origin, token_endpoint: tokenUrl.href, token_endpoint_auth_methods_supported: methods }
}

/** Plain http is allowed only where the settings, which check it, name an http address. */
export function configureClient(
  server: oauth.ServerMetadata,
  client: ClientSettings,
  reachedAt: URL,
  timeoutMs = PROVIDER_TIMEOUT_MS,
) {
  const offered = server.token_endpoint_auth_methods_supported ?? ['client_secret_basic']
  const method = client.authMethod ?? offered.find((name) => name === 'client_secret_basic')
  const authenticate = method === 'client_secret_basic' ? oauth.ClientSecretBasic : oauth.ClientSecretPost
  const metadata = { [oauth.clockTolerance]: CLOCK_TOLERANCE_SECONDS }
  const config = new oauth.Configuration(server, client.clientId, metadata, authenticate(client.clientSecret))
  config.timeout = timeoutMs / SECOND
  if (reachedAt.protocol === 'http:') oauth.allowInsecureRequests(config)
  return config
}

export async function authorizationUrl(
  config: oauth.Configuration,
  attempt: Attempt,
  scopes: string[],
  extra: Record<string, string> = {},
): Promise<URL> {
  return oauth.buildAuthorizationUrl(config, {
    redirect_uri: attempt.origin + CALLBACK_PATH,
    state: attempt.state,
    code_challenge: await oauth.calculatePKCECodeChallenge(attempt.codeVerifier),
    code_challenge_method: 'S256',
    ...(scopes.length > 0 && { scope: scopes.join(' ') }),
    ...(attempt.uiLocales && { ui_locales: attempt.uiLocales }),
    ...extra,
  })
}

export function exchangeCode(config: oauth.Configuration, attempt: Attempt, query: string, expectedNonce?: string) {
  return oauth.authorizationCodeGrant(config, new URL(attempt.origin + CALLBACK_PATH + query), {
    expectedState: attempt.state,
    pkceCodeVerifier: attempt.codeVerifier,
    expectedNonce,
  })
}

function grantOf(tokens: oauth.TokenEndpointResponse, previous?: Grant): Grant {
  return {
    refreshToken: tokens.refresh_token ?? previous?.refreshToken,
    idToken: tokens.id_token ?? previous?.idToken,
    expiresAt: Date.now() + (tokens.expires_in === undefined ? HOUR : Math.round(tokens.expires_in * SECOND)),
  }
}

/** The grant of a new session. `opensProfile` says that the provider has just taken the access token at its profile. */
export function firstGrant(tokens: oauth.TokenEndpointResponse, { opensProfile }: { opensProfile: boolean }): Grant {
  const grant = grantOf(tokens)
  // Without a lifetime, a token that has merely expired could not be told from one that was revoked.
  if (grant.refreshToken || !opensProfile || tokens.expires_in === undefined) return grant
  const accessToken = { value: tokens.access_token, expiresAt: grant.expiresAt }
  return { ...grant, accessToken, expiresAt: Date.now() + ACCESS_TOKEN_CHECK_MS }
}

/**
 * `endedCodes` are the OAuth errors by which this provider says that a refresh token is dead. An ID token for another
 * user than `sub` ends the grant too (OpenID Connect Core 12.2).
 */
export async function refreshGrant(config: oauth.Configuration, grant: Grant, endedCodes: string[], sub?: string) {
  try {
    const tokens = await oauth.refreshTokenGrant(config, grant.refreshToken ?? '')
    const isAnotherUser = sub !== undefined && (tokens.claims()?.sub ?? sub) !== sub
    return isAnotherUser ? undefined : grantOf(tokens, grant)
  } catch (error) {
    if (error instanceof oauth.ResponseBodyError && endedCodes.includes(error.error)) return undefined
    throw error
  }
}

/** Stands in for a refresh when there is no refresh token: a 401 to an unexpired access token ends the grant. */
export async function checkAccessToken(grant: Grant, readProfile: (accessToken: string) => Promise<unknown>) {
  const { accessToken, ...rest } = grant
  if (!accessToken || accessToken.expiresAt - CLOCK_TOLERANCE_SECONDS * SECOND <= Date.now()) return rest
  try {
    await readProfile(accessToken.value)
    return { ...grant, expiresAt: Date.now() + ACCESS_TOKEN_CHECK_MS }
  } catch (error) {
    if (providerStatus(error) === 401) return undefined
    throw error
  }
}

/** The address with each of these parameters that it does not have already. */
export function withDefaults(address: URL | string, parameters: Record<string, string>): URL {
  const url = new URL(address)
  for (const [name, value] of Object.entries(parameters)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, value)
  }
  return url
}

/** The claims that the browser may see. A list, since a profile can hold anything, tokens included. */
export function shownClaims(profile: unknown): JsonObject {
  const entries = SHOWN_CLAIMS.map((name) => [name, [member(profile, name)].flat()[0]] as const)
  return Object.fromEntries(entries.filter(([, value]) => typeof value === 'string'))
}

/** A value of a provider's JSON, by a setting such as `attributes.uid`. */
export function fieldAt(json: unknown, path: string): unknown {
  return member(json, path) ?? path.split('.').reduce(member, json)
}
