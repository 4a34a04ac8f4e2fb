import { demoAuthentication } from '../demo/demo-authentication.ts'
import { describeError } from '../errors.ts'
import type { App } from '../http/app-type.ts'
import type { Log } from '../log.ts'
import { createSealer, randomToken } from '../secrets.ts'
import type { AuthSettings } from '../settings/auth-settings.ts'
import { SettingError } from '../settings/environment.ts'
import type { Settings } from '../settings/settings.ts'
import type { Store } from '../store/store.ts'
import { createAttempts, type Attempts } from './attempts.ts'
import { backchannelLogoutRoute } from './backchannel-logout.ts'
import { bearerVerifier, type VerifyBearer } from './bearer.ts'
import { casProvider } from './cas.ts'
import { createCookies, type Cookies } from './cookies.ts'
import { discover, type Discovery } from './discovery.ts'
import { oidcProvider } from './oidc.ts'
import type { Provider } from './provider.ts'
import { createSessions, type Sessions } from './sessions.ts'

export interface SignIn {
  provider: Provider
  sessions: Sessions
  attempts: Attempts
  cookies: Cookies
  promptLogin: AuthSettings['promptLogin']
}

/** The two ways in. A deployment has either, or both. */
export interface Authentication {
  signIn?: SignIn
  verifyBearer?: VerifyBearer
}

export async function setUpAuthentication(
  app: App,
  settings: Settings,
  store: Store,
  log: Log,
): Promise<Authentication> {
  const { auth, baseUrl } = settings
  const { provider, verifyBearer } =
    auth.signIn?.kind === 'demo'
      ? demoAuthentication(app, store.records, log, settings.app.corrections)
      : await connect(auth, log)
  if (!provider) return { verifyBearer }

  // The settings insist on a secret for every provider but the demo.
  const sealer = createSealer(auth.secret ?? (await store.records.lasting('demo', 'secret', randomToken)))
  const sessions = createSessions({ store: store.sessions, provider, sealer, lifetimes: auth.session, log })
  const attempts = createAttempts(store.records, sealer)
  await sessions.fillInOwners().catch((error: unknown) => {
    log.warn({ reason: describeError(error) }, 'The sessions of an older version are not indexed yet')
  })
  app.addHook('onClose', sessions.settle)
  backchannelLogoutRoute(app, provider, sessions, store.records)
  const cookies = createCookies(baseUrl)
  return { verifyBearer, signIn: { provider, sessions, attempts, cookies, promptLogin: auth.promptLogin } }
}

async function connect({ signIn, bearer }: AuthSettings, log: Log) {
  let discovery: Discovery | undefined
  let provider: Provider | undefined
  let verifyBearer: VerifyBearer | undefined

  if (signIn?.kind === 'cas') provider = casProvider(signIn)
  if (signIn?.kind === 'oidc') {
    discovery = discover(signIn.discoveryUrl, { issuer: signIn.issuer })
    provider = oidcProvider(signIn, discovery, signIn.discoveryUrl, log)
  }
  if (bearer) {
    const { keys } = bearer
    if ('jwksUrl' in keys) {
      verifyBearer = bearerVerifier(bearer.audiences, async () => keys, log)
    } else {
      const metadata = (discovery ??= discover(keys.discoveryUrl, { anyIssuer: keys.issuer !== undefined }))
      const findIssuer = () =>
        metadata().then(({ issuer, jwks_uri = '' }) => ({ issuer: keys.issuer ?? issuer, jwksUrl: new URL(jwks_uri) }))
      verifyBearer = bearerVerifier(bearer.audiences, findIssuer, log)
    }
  }

  // A wrong address stops the start. An outage does not, since sessions can go on without the provider.
  await discovery?.().catch((error: unknown) => {
    if (error instanceof SettingError) throw error
    log.warn({ reason: describeError(error) }, 'AUTH__DISCOVERY_DOCUMENT_URL does not answer; trying again when needed')
  })
  return { provider, verifyBearer }
}
