import * as oauth from 'openid-client'
import { member } from '../../core/runtime.ts'
import type { CasSettings } from '../settings/auth-settings.ts'
import {
  authorizationUrl,
  checkAccessToken,
  configureClient,
  exchangeCode,
  fieldAt,
  firstGrant,
} from './oauth-client.ts'
import { plainServer, REFRESH_TIMEOUT_MS, refreshGrant, shownClaims, withDefaults } from './oauth-client.ts'
import { profileClaims } from './profile-claims.ts'
import { ProfileRefused, providerErrorCode, providerStatus } from './provider-errors.ts'
import type { Provider } from './provider.ts'

/** Plain OAuth2 as Apereo CAS speaks it: no discovery, no ID token, and a profile route that says who signed in. */
export function casProvider(settings: CasSettings): Provider {
  const { authorizeUrl, tokenUrl, profileUrl, logoutUrl, idField } = settings
  const server = { ...plainServer(tokenUrl), authorization_endpoint: authorizeUrl.href }
  const leastSecure = [authorizeUrl, tokenUrl, profileUrl].find((url) => url.protocol === 'http:') ?? tokenUrl
  const config = configureClient(server, settings, leastSecure)
  const refreshConfig = configureClient(server, settings, leastSecure, REFRESH_TIMEOUT_MS)

  async function readProfile(accessToken: string): Promise<unknown> {
    const headers = new Headers({ accept: 'application/json' })
    const response = await oauth.fetchProtectedResource(config, accessToken, profileUrl, 'GET', undefined, headers)
    const profile: unknown = await response.json().catch(() => undefined)
    if (response.ok && profile) return profile
    throw new ProfileRefused(response.status)
  }

  return {
    authorizationUrl: (attempt) =>
      authorizationUrl(
        config,
        attempt,
        settings.scopes ?? [],
        attempt.authenticatedAfter === undefined ? {} : { renew: 'true' },
      ),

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
      const shown = { ...shownClaims(member(profile, 'attributes')), ...shownClaims(profile) }
      // A CAS id is what the user signs in with, so it serves as a name.
      const hasName = shown.name || shown.preferred_username || shown.email
      const claims = { sub: String(id), ...shown, ...(!hasName && { preferred_username: String(id) }) }
      return {
        claims,
        profile: profileClaims(member(profile, 'attributes'), profile, { sub: claims.sub }),
        grant: firstGrant(tokens, { opensProfile: true }),
      }
    },

    refresh: ({ grant }) =>
      grant.refreshToken
        ? refreshGrant(refreshConfig, grant, ['invalid_grant', 'invalid_request'])
        : checkAccessToken(grant, readProfile),

    // Its tokens end with its own session, at logout.
    revoke: async () => undefined,

    logoutUrl: async (returnUrl) => logoutUrl && withDefaults(logoutUrl, { service: returnUrl }),

    // A CAS session that outlives ours can hand out codes that the token route then refuses, or fails on.
    isCuredByLogout: (error) =>
      providerStatus(error) !== undefined &&
      !(error instanceof ProfileRefused) &&
      providerErrorCode(error) !== 'invalid_client',
  }
}
