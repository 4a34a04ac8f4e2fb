import * as oauth from 'openid-client'
import { SECOND } from '../durations.ts'
import { describeError, OperatorError } from '../errors.ts'
import { SettingError } from '../settings/environment.ts'
import type { UserSearchSettings } from '../settings/user-search-settings.ts'
import { discover } from './discovery.ts'
import { configureClient, fieldAt, plainServer } from './oauth-client.ts'
import { providerErrorCode } from './provider-errors.ts'

type FoundUser = Record<'id' | 'name' | 'email', string>

/** Finds users through the provider's own API, as a client-credentials client. */
export async function searchUsers(settings: UserSearchSettings, text: string): Promise<FoundUser[]> {
  const { fields } = settings
  const token = await fetchToken(settings).catch((error: unknown) => {
    throw new OperatorError(`The provider gave no token: ${providerErrorCode(error) ?? describeError(error)}.`)
  })
  const response = await fetch(settings.urlTemplate.replaceAll('{query}', encodeURIComponent(text)), {
    headers: { authorization: `Bearer ${token}`, accept: 'application/json' },
    redirect: 'manual',
    signal: AbortSignal.timeout(20 * SECOND),
  }).catch((error: unknown) => {
    throw new SettingError('USER_SEARCH__URL', `did not answer: ${describeError(error)}.`)
  })
  const reply: unknown = await response.json().catch(() => undefined)
  if (!response.ok || !reply) throw new SettingError('USER_SEARCH__URL', `answered ${response.status} and no users.`)

  const results = fields.results ? fieldAt(reply, fields.results) : reply
  if (!Array.isArray(results)) {
    throw new SettingError(
      'USER_SEARCH__RESULTS_FIELD',
      `must name the list of users. The reply has: ${keysOf(reply)}.`,
    )
  }
  return results.map((user: unknown) => {
    const id = textAt(user, fields.id)
    if (!id) throw new SettingError('USER_SEARCH__ID_FIELD', `must name a user's id. A user has: ${keysOf(user)}.`)
    return { id, name: textAt(user, fields.name), email: textAt(user, fields.email) }
  })
}

async function fetchToken(settings: UserSearchSettings): Promise<string> {
  const { token, scopes } = settings
  // Only the address of the token route is read from discovery.
  const config =
    'tokenUrl' in token
      ? configureClient(plainServer(token.tokenUrl), settings, token.tokenUrl)
      : configureClient(await discover(token.discoveryUrl, { anyIssuer: true })(), settings, token.discoveryUrl)
  return (await oauth.clientCredentialsGrant(config, { scope: scopes.join(' ') })).access_token
}

const keysOf = (value: unknown) => Object.keys(value ?? {}).join(', ')

function textAt(user: unknown, path: string): string {
  const value = fieldAt(user, path)
  return typeof value === 'string' || typeof value === 'number' ? String(value) : ''
}
