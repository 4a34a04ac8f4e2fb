import type { JsonObject } from '../../core/json.ts'

/** What a session knows of the provider's grant. It is stored encrypted, and never sent to the browser. */
export interface Grant {
  refreshToken?: string
  idToken?: string
  /** When the access token ends, and the provider is asked whether the grant still stands. */
  expiresAt: number
}

export interface Identity {
  /** What `/auth/userinfo` answers. `sub` is the user's id. */
  claims: JsonObject & { sub: string }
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
}

export const CALLBACK_PATH = '/auth/callback'

export interface Provider {
  authorizationUrl(attempt: Attempt): Promise<URL>
  /** Exchanges the code in the callback's query. */
  finish(attempt: Attempt, query: string): Promise<Identity>
  /** Undefined when the provider says that the grant has ended. An outage throws. */
  refresh(grant: Grant): Promise<Grant | undefined>
  revoke(grant: Grant): Promise<void>
  logoutUrl(returnUrl: string, grant?: Grant): Promise<URL | undefined>
  /** Whether a failed `finish` may be cured by signing out at the provider and starting again. */
  isCuredByLogout(error: unknown): boolean
}

/** An id has to be storable and indexable as it is: SQLite would cut one short at a NUL, making it someone else's. */
export function isUserId(value: unknown): value is string {
  return typeof value === 'string' && /^[^\p{Cc}\p{Cs}]{1,255}$/u.test(value)
}
