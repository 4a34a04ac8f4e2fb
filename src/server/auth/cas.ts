import * as oauth from 'openid-client'
import { member } from '../../core/json.ts'
import type { CasSettings } from '../settings/auth-settings.ts'
import { authorizationUrl, configureClient, exchangeCode, fieldAt, grantOf } from './oauth-client.ts'
import { plainServer, refreshGrant, shownClaims } from './oauth-client.ts'
import type { Provider } from './provider.ts'

/** Plain OAuth2 as Apereo CAS speaks it: no discovery, no ID token, and a profile route that says who signed in. */
export function casProvider(settings: CasSettings): Provider {
  const { authorizeUrl, tokenUrl, profileUrl, logoutUrl, idField } = settings
  const server = { ...plainServer(tokenUrl), authorization_endpoint: authorizeUrl.href }
  const leastSecure = [authorizeUrl, tokenUrl, profileUrl].find((url) => url.protocol === 'http:') ?? tokenUrl
  const config = configureClient(server, settings, leastSecure)

  async function readProfile(accessToken: string): Promise<unknown> {
    const headers = new Headers({ accept: 'application/json' })
    const response = await oauth.fetchProtectedResource(config, accessToken, profileUrl, 'GET', undefined, headers)
    const profile: unknown = await response.json().catch(() => undefined)
    if (!response.ok || !profile) throw new Error(`AUTH__PROFILE_URL answered ${response.status} and no profile`)
    return profile
  }

  return {
    authorizationUrl: (attempt) => authorizationUrl(config, attempt, settings.scopes ?? []),

    async finish(attempt, query) {
      // No issuer was ever announced, so there is nothing to compare an `iss` parameter with.
      const parameters = new URLSearchParams(query)
      parameters.delete('iss')
      const tokens = await exchangeCode(config, attempt, `?${parameters}`)
      const profile = await readProfile(tokens.access_token)
      const id = [fieldAt(profile, idField)].flat()[0]
      if (typeof id !== 'string' && !Number.isSafeInteger(id)) {
        throw new Error(`The profile has no "${idField}": see AUTH__PROFILE_ID_FIELD`)
      }
      const claims = { sub: String(id), ...shownClaims(member(profile, 'attributes')), ...shownClaims(profile) }
      return { claims, grant: grantOf(tokens) }
    },

    refresh: (grant) => refreshGrant(config, grant, ['invalid_grant', 'invalid_request']),

    // Its tokens end with its own session, at logout.
    revoke: async () => undefined,

    async logoutUrl(returnUrl) {
      const url = logoutUrl && new URL(logoutUrl)
      url?.searchParams.set('service', returnUrl)
      return url
    },

    // A CAS session that outlives ours can hand out codes that the token route then refuses, or fails on.
    isCuredByLogout: (error) =>
      error instanceof oauth.ResponseBodyError ||
      error instanceof oauth.WWWAuthenticateChallengeError ||
      (error instanceof oauth.ClientError && error.cause instanceof Response),
  }
}
