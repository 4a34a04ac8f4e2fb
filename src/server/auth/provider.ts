import type { Claims, JsonObject } from '../../core/runtime.ts'

/** What a session knows of the provider's grant. It is stored encrypted, and never sent to the browser. */
export interface Grant {
  refreshToken?: string
  idToken?: string
  /** Kept only when there is no refresh token, as the one thing left to ask the provider with. */
  accessToken?: { value: string; expiresAt: number }
  /** When the provider is next asked whether the grant still stands. */
  expiresAt: number
}

export interface Identity {
  /** What `/auth/userinfo` answers. `sub` is the user's id. */
  claims: JsonObject & { sub: string }
  /** What `__prefill` may name. A browser gets only those of its form. Sessions of version 0.1.0 have none. */
  profile?: Claims
  grant: Grant
}

/** One sign-in under way. */
export interface Attempt {
  state: string
  nonce: string
  codeVerifier: string
  /** The origin that the browser started from, and comes back to. */
  origin: string
  returnTo: string
  uiLocales?: string
  isRetry: boolean
  /** When set, the provider has to ask who is there: a session that it began before this time will not do. */
  authenticatedAfter?: number
}

/** What a logout token says. It has a `sub`, a `sid`, or both. */
export interface Logout {
  jti: string
  sub?: string
  sid?: string
  /** After this time the token is refused for its age. */
  acceptedUntil: number
}

export const CALLBACK_PATH = '/auth/callback'
export const BACKCHANNEL_LOGOUT_PATH = '/auth/backchannel-logout'

export interface Provider {
  authorizationUrl(attempt: Attempt): Promise<URL>
  /** Exchanges the code in the callback's query. */
  finish(attempt: Attempt, query: string): Promise<Identity>
  /** Undefined when the provider says that the grant has ended. An outage throws. */
  refresh(identity: Identity): Promise<Grant | undefined>
  revoke(grant: Grant): Promise<void>
  /** Undefined when the provider has no logout. An outage throws, where it can be told. */
  logoutUrl(returnUrl: string, grant?: Grant): Promise<URL | undefined>
  /** Where someone goes who signed in from the home page, if not back to it. */
  homeOf?: (user: string) => string | undefined
  verifyLogoutToken?: (token: string) => Promise<Logout>
  /** Whether a failed `finish` may be cured by signing out at the provider and starting again. */
  isCuredByLogout(error: unknown): boolean
}

/** An id has to be storable and indexable as it is: SQLite would cut one short at a NUL, making it someone else's. */
export function isUserId(value: unknown): value is string {
  return typeof value === 'string' && /^[^\p{Cc}\p{Cs}]{1,255}$/u.test(value)
}
