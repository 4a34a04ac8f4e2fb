import OidcProvider, { type Adapter, type AdapterPayload } from 'oidc-provider'
import { standIn } from './stand-in.ts'
import { testKeySet } from './token-issuer.ts'

const CLIENT = { client_id: 'forms', client_secret: 'a-secret-of-the-test' }

function memoryAdapter(): (model: string) => Adapter {
  const kept = new Map<string, AdapterPayload>()
  return (model) => ({
    upsert: async (id, payload) => void kept.set(model + id, payload),
    find: async (id) => kept.get(model + id),
    findByUid: async (uid) => [...kept.values()].find((payload) => payload.kind === model && payload.uid === uid),
    findByUserCode: async () => undefined,
    consume: async (id) => void Object.assign(kept.get(model + id) ?? {}, { consumed: Date.now() / 1000 }),
    destroy: async (id) => void kept.delete(model + id),
    revokeByGrantId: async (grantId) => kept.forEach((payload, key) => payload.grantId === grantId && kept.delete(key)),
  })
}

/**
 * A real OpenID provider that signs in `state.user` without a page. It rotates refresh tokens, and ends the grant when
 * one is used twice.
 */
export async function startIdentityProvider(accessTokenSeconds = 60) {
  const state = { user: 'u-1', isDown: false, denies: false, omitsRefreshToken: false }
  const seen = { refreshes: 0, revoked: 0, tokens: [] as string[], grantIds: [] as string[] }

  const issuer = await standIn(async (request, response, url) => {
    if (state.isDown) return response.writeHead(503).end()
    if (!url.pathname.startsWith('/interaction')) return callback(request, response)
    if (state.denies) return provider.interactionFinished(request, response, { error: 'access_denied' })
    const grant = new provider.Grant({ accountId: state.user, clientId: CLIENT.client_id })
    grant.addOIDCScope('openid profile offline_access')
    const grantId = await grant.save()
    seen.grantIds.push(grantId)
    return provider.interactionFinished(request, response, { login: { accountId: state.user }, consent: { grantId } })
  })

  const provider = new OidcProvider(issuer, {
    adapter: memoryAdapter(),
    clients: [{ ...CLIENT, grant_types: ['authorization_code', 'refresh_token'], redirect_uris: [issuer] }],
    jwks: testKeySet(),
    cookies: { keys: ['a-key-of-the-test'] },
    claims: { openid: ['sub'], profile: ['name'] },
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, name: `Name of ${sub}` }) }),
    features: {
      devInteractions: { enabled: false },
      revocation: { enabled: true },
      rpInitiatedLogout: { logoutSource: (context, form) => void (context.body = form) },
    },
    pkce: { required: () => true },
    issueRefreshToken: () => true,
    rotateRefreshToken: () => !state.omitsRefreshToken,
    ttl: {
      AccessToken: accessTokenSeconds,
      IdToken: 3600,
      Interaction: 60,
      Session: 1e6,
      Grant: 1e6,
      RefreshToken: 1e6,
    },
  })
  provider.Client.prototype.redirectUriAllowed = (address) => address.endsWith('/auth/callback')
  provider.Client.prototype.postLogoutRedirectUriAllowed = (address) => address.endsWith('/signed-out')
  provider.use(async (context, next) => {
    await next()
    if (context.path === '/token/revocation' && context.status === 200) seen.revoked++
    if (context.path !== '/token') return
    const body = context.body as Record<string, string>
    seen.tokens.push(...[body.access_token, body.refresh_token, body.id_token].filter((token) => token !== undefined))
    if (context.oidc.params.grant_type !== 'refresh_token') return
    seen.refreshes++
    if (state.omitsRefreshToken) delete body.refresh_token
  })
  const callback = provider.callback()

  return {
    issuer,
    state,
    seen,
    endGrants: () => Promise.all(seen.grantIds.map(async (id) => (await provider.Grant.find(id))?.destroy())),
    env: {
      AUTH__DISCOVERY_DOCUMENT_URL: `${issuer}/.well-known/openid-configuration`,
      AUTH__CLIENT_ID: CLIENT.client_id,
      AUTH__CLIENT_SECRET: CLIENT.client_secret,
      COOKIE__SECRET: 'thirty-two characters for a test',
    },
  }
}
