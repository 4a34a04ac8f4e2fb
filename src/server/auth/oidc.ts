import * as oauth from 'openid-client'
import { SECOND } from '../durations.ts'
import type { Log } from '../log.ts'
import type { OidcClientSettings } from '../settings/auth-settings.ts'
import { untilLoaded, type Discovery } from './discovery.ts'
import { logoutTokenVerifier } from './logout-token.ts'
import { authorizationUrl, checkAccessToken, configureClient, exchangeCode, firstGrant } from './oauth-client.ts'
import { REFRESH_TIMEOUT_MS, refreshGrant, shownClaims, withDefaults } from './oauth-client.ts'
import { profileClaims } from './profile-claims.ts'
import { LoginRequired } from './provider-errors.ts'
import type { Provider } from './provider.ts'

export function oidcProvider(client: OidcClientSettings, discovery: Discovery, reachedAt: URL, log: Log): Provider {
  const configuration = untilLoaded(async () => {
    const config = configureClient(await discovery(), client, reachedAt)
    oauth.enableNonRepudiationChecks(config)
    return config
  })
  // It checks no signature, as OpenID Connect Core 3.1.3.7 allows: a failure to fetch the keys after the provider has
  // rotated the refresh token would lose the new one.
  const refreshConfiguration = untilLoaded(async () =>
    configureClient(await discovery(), client, reachedAt, REFRESH_TIMEOUT_MS),
  )
  const logoutTokens = untilLoaded(async () => {
    const { issuer, jwks_uri = '' } = await discovery()
    return logoutTokenVerifier(issuer, new URL(jwks_uri), client.clientId)
  })

  function checkAuthTime({ auth_time, iat }: oauth.IDToken, authenticatedAfter: number, server: oauth.ServerMetadata) {
    // Counted back from `iat`, the limit is on the provider's clock, and needs no tolerance for a difference from ours.
    const earliest = Math.floor(iat - (Date.now() - authenticatedAfter) / SECOND)
    if (auth_time === undefined && !server.claims_supported?.includes('auth_time')) {
      log.warn('The provider sends no auth_time, so it may have signed someone in again without asking')
    } else if (auth_time === undefined || auth_time < earliest) {
      throw new LoginRequired('The provider did not ask who is there, as prompt=login demands: see AUTH__PROMPT_LOGIN')
    }
  }

  return {
    async authorizationUrl(attempt) {
      const config = await configuration()
      const { scopes_supported, prompt_values_supported } = config.serverMetadata()
      const usual = ['profile', 'offline_access'].filter((scope) => isListed(scope, scopes_supported))
      const scopes = new Set(['openid', ...(client.scopes ?? usual)])
      const mustLogIn = attempt.authenticatedAfter !== undefined
      // OpenID Connect Core 11 has a provider ignore `offline_access` unless consent is asked for.
      const mustConsent = client.promptConsent && scopes.has('offline_access')
      const prompt = [...(mustLogIn ? ['login'] : []), ...(mustConsent ? ['consent'] : [])]
        .filter((value) => isListed(value, prompt_values_supported))
        .join(' ')
      // It is `max_age` that obliges the provider to send `auth_time`.
      const extra = { nonce: attempt.nonce, ...(prompt && { prompt }), ...(mustLogIn && { max_age: '0' }) }
      return authorizationUrl(config, attempt, [...scopes], extra)
    },

    async finish(attempt, query) {
      const config = await configuration()
      const tokens = await exchangeCode(config, attempt, query, attempt.nonce)
      const idClaims = tokens.claims()
      if (!idClaims) throw new Error('The provider sent no ID token')
      const { authenticatedAfter } = attempt
      if (authenticatedAfter !== undefined) checkAuthTime(idClaims, authenticatedAfter, config.serverMetadata())
      // Some providers refuse their own API tokens at userinfo. The ID token has already said who this is.
      const profile = await oauth.fetchUserInfo(config, tokens.access_token, idClaims.sub).catch(() => undefined)
      return {
        claims: { sub: idClaims.sub, ...shownClaims(idClaims), ...shownClaims(profile) },
        profile: profileClaims(idClaims, profile),
        grant: firstGrant(tokens, { opensProfile: profile !== undefined }),
      }
    },

    async refresh({ grant, claims: { sub } }) {
      if (grant.refreshToken) return refreshGrant(await refreshConfiguration(), grant, ['invalid_grant'], sub)
      return checkAccessToken(grant, async (token) => oauth.fetchUserInfo(await configuration(), token, sub))
    },

    async revoke({ refreshToken }) {
      const config = await configuration()
      if (!refreshToken || !config.serverMetadata().revocation_endpoint) return
      await oauth.tokenRevocation(config, refreshToken, { token_type_hint: 'refresh_token' })
    },

    async logoutUrl(returnUrl, grant) {
      // Asked afresh, so that a citizen is not sent to the error page of a provider that is down.
      const { end_session_endpoint } = await discovery.reload()
      const address = client.logoutUrl ?? end_session_endpoint
      if (!address) return undefined
      const hint = client.sendsIdTokenHint && grant?.idToken && { id_token_hint: grant.idToken }
      return withDefaults(address, { client_id: client.clientId, post_logout_redirect_uri: returnUrl, ...hint })
    },

    verifyLogoutToken: async (token) => (await logoutTokens())(token),

    isCuredByLogout: () => false,
  }
}

/** A provider that publishes no list is taken to support the value. */
function isListed(value: string, supported: unknown): boolean {
  return !Array.isArray(supported) || supported.includes(value)
}
