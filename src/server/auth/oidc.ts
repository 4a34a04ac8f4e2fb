import * as oauth from 'openid-client'
import type { ClientSettings } from '../settings/auth-settings.ts'
import { untilLoaded, type Discovery } from './discovery.ts'
import { authorizationUrl, configureClient, exchangeCode, grantOf, refreshGrant, shownClaims } from './oauth-client.ts'
import type { Provider } from './provider.ts'

export function oidcProvider(client: ClientSettings, discovery: Discovery, reachedAt: URL): Provider {
  const configuration = untilLoaded(async () => {
    const config = configureClient(await discovery(), client, reachedAt)
    oauth.enableNonRepudiationChecks(config)
    return config
  })

  return {
    async authorizationUrl(attempt) {
      const config = await configuration()
      const supported = config.serverMetadata().scopes_supported
      const usual = ['profile', 'offline_access'].filter((scope) => supported?.includes(scope) ?? true)
      const scopes = new Set(['openid', ...(client.scopes ?? usual)])
      return authorizationUrl(config, attempt, [...scopes], { nonce: attempt.nonce })
    },

    async finish(attempt, query) {
      const config = await configuration()
      const tokens = await exchangeCode(config, attempt, query, attempt.nonce)
      const idClaims = tokens.claims()
      if (!idClaims) throw new Error('The provider sent no ID token')
      // Some providers refuse their own API tokens at userinfo. The ID token has already said who this is.
      const profile = await oauth.fetchUserInfo(config, tokens.access_token, idClaims.sub).catch(() => undefined)
      return {
        claims: { sub: idClaims.sub, ...shownClaims(idClaims), ...shownClaims(profile) },
        grant: grantOf(tokens),
      }
    },

    refresh: async (grant) => refreshGrant(await configuration(), grant, ['invalid_grant']),

    async revoke({ refreshToken }) {
      const config = await configuration()
      if (!refreshToken || !config.serverMetadata().revocation_endpoint) return
      await oauth.tokenRevocation(config, refreshToken, { token_type_hint: 'refresh_token' })
    },

    async logoutUrl(returnUrl, grant) {
      const config = await configuration()
      if (!config.serverMetadata().end_session_endpoint) return undefined
      const hint = grant?.idToken && { id_token_hint: grant.idToken }
      return oauth.buildEndSessionUrl(config, { post_logout_redirect_uri: returnUrl, ...hint })
    },

    isCuredByLogout: () => false,
  }
}
