import * as oauth from 'openid-client'
import { describeError } from '../errors.ts'

/** The provider was told to ask who is there, and signed in whoever its session already held. */
export class LoginRequired extends Error {
  override name = 'LoginRequired'
}

export class ProfileRefused extends Error {
  override name = 'ProfileRefused'
  readonly status: number

  constructor(status: number) {
    super(`AUTH__PROFILE_URL answered ${status} and no profile`)
    this.status = status
  }
}

function answeredCode(error: unknown): string | undefined {
  if (error instanceof oauth.ResponseBodyError || error instanceof oauth.AuthorizationResponseError) return error.error
  if (!(error instanceof oauth.WWWAuthenticateChallengeError)) return undefined
  // openid-client leaves the body unread when there is a challenge. Only the client authenticates by Basic.
  const [challenge] = error.cause
  return challenge?.parameters.error ?? (challenge?.scheme === 'basic' ? 'invalid_client' : undefined)
}

/** The OAuth error code that a provider answered with, if it did. */
export function providerErrorCode(error: unknown): string | undefined {
  return /^[a-z_]{1,40}$/.exec(answeredCode(error) ?? '')?.[0]
}

/** The HTTP status with which a provider turned a call down, if it did. */
export function providerStatus(error: unknown): number | undefined {
  if (error instanceof oauth.ResponseBodyError || error instanceof oauth.WWWAuthenticateChallengeError) {
    return error.status
  }
  if (error instanceof ProfileRefused) return error.status
  return error instanceof oauth.ClientError && error.cause instanceof Response ? error.cause.status : undefined
}

function advice(error: unknown): string | undefined {
  if (error instanceof ProfileRefused) return undefined
  const code = providerErrorCode(error)
  if (code === 'invalid_client' || code === 'unauthorized_client' || (!code && providerStatus(error) === 401)) {
    return 'The provider refused this client: check AUTH__CLIENT_SECRET, AUTH__CLIENT_ID and AUTH__CLIENT_AUTH_METHOD'
  }
  return code === 'invalid_scope' ? 'The provider refused a scope: check AUTH__SCOPES' : undefined
}

/** What the log says of a failed call to the provider. */
export function errorFields(error: unknown) {
  return { reason: describeError(error), providerError: providerErrorCode(error), advice: advice(error) }
}
