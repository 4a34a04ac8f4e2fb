import { HOUR, MINUTE } from '../durations.ts'
import { missing, SettingError, type Environment } from './environment.ts'

export interface ClientSettings {
  clientId: string
  clientSecret: string
  authMethod?: 'client_secret_basic' | 'client_secret_post'
  scopes?: string[]
}

export interface OidcClientSettings extends ClientSettings {
  promptConsent: boolean
  /** In place of the provider's `end_session_endpoint`. */
  logoutUrl?: URL
  sendsIdTokenHint?: boolean
}

interface OidcSettings extends OidcClientSettings {
  kind: 'oidc'
  discoveryUrl: URL
  issuer?: string
}

export interface CasSettings extends ClientSettings {
  kind: 'cas'
  authorizeUrl: URL
  tokenUrl: URL
  profileUrl: URL
  logoutUrl?: URL
  idField: string
}

interface BearerSettings {
  audiences: string[]
  keys: { discoveryUrl: URL; issuer?: string } | { jwksUrl: URL; issuer: string }
}

export interface AuthSettings {
  /** Absent when another BFF signs citizens in. */
  signIn?: { kind: 'demo' } | OidcSettings | CasSettings
  bearer?: BearerSettings
  secret?: string
  /** When the provider has to ask who is there, although it has a session. */
  promptLogin: 'after-sign-out' | 'always' | 'never'
  session: { idleMs: number; maxMs: number }
}

const CAS_SETTINGS = ['AUTH__AUTHORIZE_URL', 'AUTH__PROFILE_URL'] as const

export function readAuthSettings(env: Environment): AuthSettings {
  const session = {
    idleMs: env.integer('SESSION__IDLE_MINUTES', 60) * MINUTE,
    maxMs: env.integer('SESSION__MAX_HOURS', 12) * HOUR,
  }
  const secret = env.text('COOKIE__SECRET')
  if (secret && secret.length < 32) throw new SettingError('COOKIE__SECRET', 'must be at least 32 characters long.')
  const promptLogin = env.choice('AUTH__PROMPT_LOGIN', ['after-sign-out', 'always', 'never']) ?? 'after-sign-out'
  if (!env.firstOf('AUTH__')) return { signIn: { kind: 'demo' }, secret, promptLogin, session }

  const signIn = readSignIn(env)
  const bearer = readBearer(env, signIn?.kind === 'oidc')
  if (!signIn && !bearer) missing('AUTH__CLIENT_ID', 'to sign citizens in, or AUTH__AUDIENCE to run behind another BFF')
  if (signIn && !secret) missing('COOKIE__SECRET', 'to encrypt the tokens of sessions: 32 or more random characters')
  return { signIn, bearer, secret, promptLogin, session }
}

export function readAuthMethod(env: Environment): ClientSettings['authMethod'] {
  return env.choice('AUTH__CLIENT_AUTH_METHOD', ['client_secret_basic', 'client_secret_post'])
}

function readSignIn(env: Environment): OidcSettings | CasSettings | undefined {
  const casSetting = CAS_SETTINGS.find((name) => env.text(name))
  const logoutUrl = env.secureUrl('AUTH__LOGOUT_URL')
  if (!casSetting && !logoutUrl && !env.text('AUTH__CLIENT_ID') && !env.text('AUTH__CLIENT_SECRET')) return undefined
  const client = {
    clientId: env.required('AUTH__CLIENT_ID', 'to sign citizens in'),
    clientSecret: env.required('AUTH__CLIENT_SECRET', 'with AUTH__CLIENT_ID. Behind another BFF, set neither'),
    authMethod: readAuthMethod(env),
    scopes: env.words('AUTH__SCOPES'),
    logoutUrl,
  }
  const discoveryUrl = env.secureUrl('AUTH__DISCOVERY_DOCUMENT_URL')
  if (!casSetting) {
    return {
      kind: 'oidc',
      ...client,
      discoveryUrl:
        discoveryUrl ??
        missing('AUTH__DISCOVERY_DOCUMENT_URL', 'with AUTH__CLIENT_ID, or AUTH__AUTHORIZE_URL for plain OAuth2'),
      issuer: env.text('AUTH__ISSUER'),
      promptConsent: env.flag('AUTH__PROMPT_CONSENT', true),
      sendsIdTokenHint: env.flag('AUTH__LOGOUT_ID_TOKEN_HINT', false),
    }
  }
  if (discoveryUrl) throw new SettingError(casSetting, 'is for plain OAuth2: unset it or AUTH__DISCOVERY_DOCUMENT_URL.')
  const because = `with ${casSetting}`
  return {
    kind: 'cas',
    ...client,
    authorizeUrl: env.secureUrl('AUTH__AUTHORIZE_URL') ?? missing('AUTH__AUTHORIZE_URL', because),
    tokenUrl: env.secureUrl('AUTH__TOKEN_URL') ?? missing('AUTH__TOKEN_URL', because),
    profileUrl: env.secureUrl('AUTH__PROFILE_URL') ?? missing('AUTH__PROFILE_URL', because),
    idField: env.text('AUTH__PROFILE_ID_FIELD') ?? 'id',
  }
}

function readBearer(env: Environment, hasOidcSignIn: boolean): BearerSettings | undefined {
  const audiences = env.words('AUTH__AUDIENCE')
  const issuer = env.text('AUTH__ISSUER')
  const jwksUrl = env.secureUrl('AUTH__JWKS_URL')
  if (!audiences) {
    return (issuer && !hasOidcSignIn) || jwksUrl
      ? missing('AUTH__AUDIENCE', 'with AUTH__ISSUER or AUTH__JWKS_URL')
      : undefined
  }
  if (jwksUrl) return { audiences, keys: { jwksUrl, issuer: env.required('AUTH__ISSUER', 'with AUTH__JWKS_URL') } }
  const discoveryUrl =
    env.secureUrl('AUTH__DISCOVERY_DOCUMENT_URL') ??
    missing('AUTH__DISCOVERY_DOCUMENT_URL', 'with AUTH__AUDIENCE, unless AUTH__ISSUER and AUTH__JWKS_URL are set')
  return { audiences, keys: { discoveryUrl, issuer } }
}
