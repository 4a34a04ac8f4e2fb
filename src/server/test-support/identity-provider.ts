import { decodeJwt, decodeProtectedHeader, importJWK, SignJWT, type JWTPayload } from 'jose'
import type { IncomingMessage, ServerResponse } from 'node:http'
import OidcProvider, { type Adapter, type AdapterPayload, type Configuration } from 'oidc-provider'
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

/** Rotates refresh tokens, ends the grant when one is used twice, and has revocation and back-channel logout. */
const STRICT: Configuration = {
  features: { revocation: { enabled: true }, backchannelLogout: { enabled: true } },
  rotateRefreshToken: true,
}

/** As oidc-provider comes. */
export const STOCK: Configuration = {}

export async function signAsProvider(claims: JWTPayload, header = {}): Promise<string> {
  const key = await importJWK({ ...testKeySet().keys[0] }, 'RS256')
  return new SignJWT(claims).setProtectedHeader({ ...header, alg: 'RS256' }).sign(key)
}

/** A real OpenID provider. Whenever it would ask who is there, `state.user` answers, and consents. */
export async function startIdentityProvider(accessTokenSeconds = 60, configuration = STRICT) {
  const state = {
    user: 'u-1',
    isDown: false,
    denies: false,
    omitsRefreshToken: false,
    /** Written over the discovery document. */
    metadata: {} as Record<string, unknown>,
    /** Written over each ID token's own. */
    idTokenClaims: undefined as JWTPayload | undefined,
    /** The answer to a refresh waits for it, with the old refresh token already spent. */
    refreshGate: undefined as Promise<unknown> | undefined,
  }
  const seen = { logins: 0, refreshes: 0, revoked: 0, tokens: [] as string[], grantIds: [] as string[] }

  async function interact(request: IncomingMessage, response: ServerResponse) {
    if (state.denies) return provider.interactionFinished(request, response, { error: 'access_denied' })
    const { prompt, session, params } = await provider.interactionDetails(request, response)
    const asks = prompt.name === 'login'
    if (asks) seen.logins++
    const accountId = asks ? state.user : String(session?.accountId)
    const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id })
    grant.addOIDCScope(String(params.scope))
    const grantId = await grant.save()
    seen.grantIds.push(grantId)
    return provider.interactionFinished(request, response, {
      ...(asks && { login: { accountId } }),
      consent: { grantId },
    })
  }

  const issuer = await standIn(async (request, response, url) => {
    if (state.isDown) return response.writeHead(503).end()
    return url.pathname.startsWith('/interaction') ? interact(request, response) : callback(request, response)
  })

  const provider = new OidcProvider(issuer, {
    ...configuration,
    adapter: memoryAdapter(),
    clients: [{ ...CLIENT, grant_types: ['authorization_code', 'refresh_token'], redirect_uris: [issuer] }],
    jwks: testKeySet(),
    cookies: { keys: ['a-key-of-the-test'] },
    claims: { openid: ['sub'], profile: ['name'] },
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, name: `Name of ${sub}` }) }),
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: { logoutSource: (context, form) => void (context.body = form) },
      ...configuration.features,
    },
    ...(configuration.rotateRefreshToken && { rotateRefreshToken: () => !state.omitsRefreshToken }),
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
    const body = context.body as Record<string, string>
    if (context.path === '/.well-known/openid-configuration') Object.assign(body, state.metadata)
    if (context.path !== '/token') return
    if (body.id_token && state.idTokenClaims) {
      const claims = { ...decodeJwt(body.id_token), ...state.idTokenClaims }
      body.id_token = await signAsProvider(claims, decodeProtectedHeader(body.id_token))
    }
    seen.tokens.push(...[body.access_token, body.refresh_token, body.id_token].filter((token) => token !== undefined))
    if (context.oidc.params.grant_type !== 'refresh_token') return
    seen.refreshes++
    if (state.omitsRefreshToken) delete body.refresh_token
    await state.refreshGate
  })
  const callback = provider.callback()

  return {
    issuer,
    state,
    seen,
    /** Registers where logout tokens go, and whether they and ID tokens have a `sid`. */
    async sendLogoutsTo(origin: string, { withSid }: { withSid: boolean }) {
      Object.assign((await provider.Client.find(CLIENT.client_id)) ?? {}, {
        backchannelLogoutUri: `${origin}/auth/backchannel-logout`,
        backchannelLogoutSessionRequired: withSid,
      })
    },
    endGrants: () => Promise.all(seen.grantIds.map(async (id) => (await provider.Grant.find(id))?.destroy())),
    env: {
      AUTH__DISCOVERY_DOCUMENT_URL: `${issuer}/.well-known/openid-configuration`,
      AUTH__CLIENT_ID: CLIENT.client_id,
      AUTH__CLIENT_SECRET: CLIENT.client_secret,
      COOKIE__SECRET: 'thirty-two characters for a test',
    },
  }
}
