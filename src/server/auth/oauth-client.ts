// What OpenID Connect and plain OAuth2 share, over openid-client.
import * as oauth from 'openid-client'
import { member, type JsonObject } from '../../core/json.ts'
import { HOUR, SECOND } from '../durations.ts'
import type { ClientSettings } from '../settings/auth-settings.ts'
import { CALLBACK_PATH, type Attempt, type Grant } from './provider.ts'

export const PROVIDER_TIMEOUT_MS = 5 * SECOND

const SHOWN_CLAIMS = ['name', 'given_name', 'middle_name', 'family_name', 'preferred_username', 'email', 'locale']

/** The metadata of a provider that publishes none. It takes the client's secret in the body. */
export function plainServer(tokenUrl: URL): oauth.ServerMetadata {
  const methods = ['client_secret_post']
  return { issuer: tokenUrl.origin, token_endpoint: tokenUrl.href, token_endpoint_auth_methods_supported: methods }
}

/** Plain http is allowed only where the settings, which check it, name an http address. */
export function configureClient(server: oauth.ServerMetadata, client: ClientSettings, reachedAt: URL) {
  const offered = server.token_endpoint_auth_methods_supported ?? ['client_secret_basic']
  const method = client.authMethod ?? offered.find((name) => name === 'client_secret_basic')
  const authenticate = method === 'client_secret_basic' ? oauth.ClientSecretBasic : oauth.ClientSecretPost
  const config = new oauth.Configuration(server, client.clientId, undefined, authenticate(client.clientSecret))
  config.timeout = PROVIDER_TIMEOUT_MS / SECOND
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

export function grantOf(tokens: oauth.TokenEndpointResponse, previous?: Grant): Grant {
  return {
    refreshToken: tokens.refresh_token ?? previous?.refreshToken,
    idToken: tokens.id_token ?? previous?.idToken,
    expiresAt: Date.now() + (tokens.expires_in === undefined ? HOUR : Math.round(tokens.expires_in * SECOND)),
  }
}

/** `endedCodes` are the OAuth errors by which this provider says that a refresh token is dead. */
export async function refreshGrant(config: oauth.Configuration, grant: Grant, endedCodes: string[]) {
  try {
    return grantOf(await oauth.refreshTokenGrant(config, grant.refreshToken ?? ''), grant)
  } catch (error) {
    if (error instanceof oauth.ResponseBodyError && endedCodes.includes(error.error)) return undefined
    throw error
  }
}

/** The claims that the browser may see. A list, since a profile can hold anything, tokens included. */
export function shownClaims(profile: unknown): JsonObject {
  const entries = SHOWN_CLAIMS.map((name) => [name, [member(profile, name)].flat()[0]] as const)
  return Object.fromEntries(entries.filter(([, value]) => typeof value === 'string'))
}

/** The OAuth error code that a provider answered with, if it did. */
export function providerErrorCode(error: unknown): string | undefined {
  const isAnswer = error instanceof oauth.ResponseBodyError || error instanceof oauth.AuthorizationResponseError
  return isAnswer && /^[a-z_]{1,40}$/.test(error.error) ? error.error : undefined
}

/** A value of a provider's JSON, by a setting such as `attributes.uid`. */
export function fieldAt(json: unknown, path: string): unknown {
  return member(json, path) ?? path.split('.').reduce(member, json)
}
