import { exportJWK, generateKeyPair } from 'jose'
import type { IncomingMessage, ServerResponse } from 'node:http'
import OidcProvider, { errors, type ClientMetadata, type Configuration, type JWKS } from 'oidc-provider'
import { BACKCHANNEL_LOGOUT_PATH, CALLBACK_PATH } from '../auth/provider.ts'
import { OFFICE_SCOPE } from '../../contract/api/office.ts'
import { OFFICE_WRITE_SCOPE } from '../../contract/api/status.ts'
import { sampleClaims } from '../../contract/sample-citizen.ts'
import { randomToken } from '../secrets.ts'
import { isLoopback } from '../settings/environment.ts'
import type { Store } from '../store/store.ts'
import { recordAdapter } from './record-adapter.ts'
import { DEMO } from './demo-clients.ts'

const SCOPES = 'openid profile offline_access'
const WEEK_SECONDS = 7 * 24 * 3600

/** What oidc-provider's own logout calls, and its types leave out. */
interface BackchannelClient {
  backchannelLogout(sub: string): Promise<void>
}

/** A real OpenID provider whose accounts are names. Its keys and grants are in the database, and outlast a restart. */
export async function createDemoProvider(issuer: string, records: Store['records']) {
  const provider = new OidcProvider(issuer, {
    ...CONFIGURATION,
    clients: clientsOf(issuer),
    adapter: (model) => recordAdapter(model, records),
    jwks: JSON.parse(await records.lasting('demo', 'keys', newKeys)) as JWKS,
    cookies: { keys: [await records.lasting('demo', 'cookie-key', randomToken)] },
  })
  // The port is whichever was free, and the host whichever name of loopback the user typed.
  provider.Client.prototype.redirectUriAllowed = (address) => {
    const url = URL.parse(address)
    return url?.pathname === CALLBACK_PATH && isLoopback(url.hostname)
  }
  const callback = provider.callback()

  return {
    /** Answers as a mounted Express app would, which is how the provider learns its own path. */
    handle(request: IncomingMessage, response: ServerResponse) {
      Object.assign(request, { originalUrl: request.url, url: request.url?.slice(DEMO.path.length) })
      return callback(request, response)
    },

    /** Tells the BFF, by a back-channel logout, to end every session of this account. */
    async signOut(accountId: string) {
      const client = await provider.Client.find(DEMO.bff.clientId)
      await (client as unknown as BackchannelClient).backchannelLogout(accountId)
    },

    async signInUnderWay(request: IncomingMessage, response: ServerResponse) {
      const interaction = await provider.interactionDetails(request, response).catch((error: unknown) => {
        if (!(error instanceof errors.SessionNotFound)) throw error
      })
      if (!interaction) return undefined
      return {
        uiLocales: String(interaction.params.ui_locales ?? request.headers['accept-language'] ?? ''),
        /** Returns where the browser goes next. */
        async finish(accountId: string): Promise<string> {
          const grant = new provider.Grant({ accountId, clientId: DEMO.bff.clientId })
          grant.addOIDCScope(SCOPES)
          const result = { login: { accountId, remember: false }, consent: { grantId: await grant.save() } }
          return new URL(await provider.interactionResult(request, response, result)).pathname
        },
      }
    },
  }
}

async function newKeys(): Promise<string> {
  const { privateKey } = await generateKeyPair('RS256', { extractable: true })
  return JSON.stringify({ keys: [await exportJWK(privateKey)] })
}

function clientsOf(issuer: string): ClientMetadata[] {
  return [
    {
      client_id: DEMO.bff.clientId,
      client_secret: DEMO.bff.clientSecret,
      grant_types: ['authorization_code', 'refresh_token'],
      redirect_uris: [`http://localhost${CALLBACK_PATH}`],
      backchannel_logout_uri: new URL(BACKCHANNEL_LOGOUT_PATH, issuer).href,
    },
    {
      client_id: DEMO.office.clientId,
      client_secret: DEMO.office.clientSecret,
      grant_types: ['client_credentials'],
      response_types: [],
    },
  ]
}

const CONFIGURATION: Configuration = {
  responseTypes: ['code'],
  claims: { openid: ['sub'], profile: Object.keys(sampleClaims('')) },
  findAccount: (_context, name) => ({ accountId: name, claims: () => ({ sub: name, ...sampleClaims(name) }) }),
  interactions: { url: (_context, { uid }) => `${DEMO.path}/sign-in/${uid}` },
  features: {
    devInteractions: { enabled: false },
    // It keeps no session in the browser, so there is none to end, and every sign-in asks for the name.
    rpInitiatedLogout: { enabled: false },
    backchannelLogout: { enabled: true },
    revocation: { enabled: true },
    clientCredentials: { enabled: true },
    resourceIndicators: {
      defaultResource: (_context, client) => (client.clientId === DEMO.office.clientId ? 'urn:daxwaz:api' : []),
      getResourceServerInfo: () => ({
        audience: DEMO.audience,
        scope: `${OFFICE_SCOPE} ${OFFICE_WRITE_SCOPE}`,
        accessTokenFormat: 'jwt',
      }),
    },
  },
  expiresWithSession: () => false,
  clientBasedCORS: () => false,
  renderError(context) {
    context.status = 303
    context.redirect('/?error=invalid_state')
  },
  ttl: {
    AccessToken: 600,
    ClientCredentials: 600,
    IdToken: 600,
    Interaction: 900,
    Session: 1,
    Grant: WEEK_SECONDS,
    RefreshToken: WEEK_SECONDS,
  },
}
