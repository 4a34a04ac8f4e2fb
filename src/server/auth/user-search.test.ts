import { text } from 'node:stream/consumers'
import { describe, expect, it } from 'vitest'
import { Environment } from '../settings/environment.ts'
import { readUserSearchSettings } from '../settings/user-search-settings.ts'
import { json, standIn } from '../test-support/stand-in.ts'
import { searchUsers } from './user-search.ts'

async function search(query: string, settings = {}) {
  const origin: string = await standIn(async (request, response, { pathname, searchParams }) => {
    if (pathname.includes('.well-known')) {
      return json(response, { issuer: origin, jwks_uri: origin, token_endpoint: `${origin}/token` })
    }
    if (pathname === '/token') {
      const form = new URLSearchParams(await text(request))
      const isRight =
        request.headers.authorization === `Basic ${btoa('admin:secret')}` &&
        form.get('grant_type') === 'client_credentials' &&
        form.get('scope') === 'adminui-api-wrapper adminui-api-wrapper.users.search'
      return isRight
        ? json(response, { access_token: 'T', token_type: 'Bearer' })
        : json(response, { error: 'invalid_client' }, 400)
    }
    if (request.headers.authorization !== 'Bearer T') return json(response, {}, 401)
    return json(response, { data: { users: [{ subject: 7, profile: { fullName: searchParams.get('q') } }] } })
  })
  const env = new Environment({
    AUTH__DISCOVERY_DOCUMENT_URL: origin,
    USER_SEARCH__URL: `${origin}/users?q={query}`,
    USER_SEARCH__CLIENT_ID: 'admin',
    USER_SEARCH__CLIENT_SECRET: 'secret',
    USER_SEARCH__RESULTS_FIELD: 'data.users',
    USER_SEARCH__ID_FIELD: 'subject',
    USER_SEARCH__NAME_FIELD: 'profile.fullName',
    ...settings,
  })
  return searchUsers(readUserSearchSettings(env), query)
}

describe('searching for users', () => {
  it('gets a client-credentials token, sends the text as text, and reads the fields that are set', async () => {
    expect(await search('شیلان & q=$& #')).toEqual([{ id: '7', name: 'شیلان & q=$& #', email: '' }])
  })

  it.each([
    [{ USER_SEARCH__URL: '' }, /^USER_SEARCH__URL is needed/],
    [{ USER_SEARCH__CLIENT_SECRET: 'wrong' }, /no token: invalid_client/],
    [{ USER_SEARCH__RESULTS_FIELD: 'users' }, /^USER_SEARCH__RESULTS_FIELD .* has: data\./],
    [{ USER_SEARCH__ID_FIELD: 'id' }, /^USER_SEARCH__ID_FIELD .* has: subject, profile\./],
  ])('says what is wrong with %o', async (settings, message) => {
    await expect(search('x', settings)).rejects.toThrow(message)
  })
})
