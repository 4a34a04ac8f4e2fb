import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose'
import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { MINUTE, SECOND } from '../durations.ts'
import { createSealer, digest, randomToken } from '../secrets.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { signAsProvider, startIdentityProvider } from '../test-support/identity-provider.ts'
import { serve } from '../test-support/office.ts'
import { holdRefreshes, serveWithProvider } from '../test-support/oidc-sign-in.ts'
import { newDatabase, POSTGRES_URL } from '../test-support/postgres.ts'
import { newKey } from '../test-support/token-issuer.ts'

const EVENT = 'http://schemas.openid.net/event/backchannel-logout'

function logoutClaims(iss: string, changes = {}) {
  const iat = Math.floor(Date.now() / SECOND)
  return { iss, aud: 'forms', iat, exp: iat + 120, jti: randomUUID(), sub: 'u-1', events: { [EVENT]: {} }, ...changes }
}

function post(origin: string, token: string) {
  return fetch(`${origin}/auth/backchannel-logout`, {
    method: 'POST',
    body: new URLSearchParams({ logout_token: token }),
  })
}

async function signedIn(origin: string) {
  const browser = new Browser(origin)
  await browser.visit('/auth/login')
  return browser
}

const statuses = (...browsers: Browser[]) =>
  Promise.all(browsers.map(async (browser) => (await browser.get('/auth/userinfo')).status))

describe('a back-channel logout', () => {
  it.each([
    [true, [401, 200, 200]],
    [false, [401, 401, 200]],
  ])("follows a sign-out at the provider's own page (with a sid: %s)", async (withSid, expected) => {
    const { provider, server } = await serveWithProvider()
    await provider.sendLogoutsTo(server.url, { withSid })
    const [here, elsewhere] = [await signedIn(server.url), await signedIn(server.url)]
    provider.state.user = 'u-2'
    const other = await signedIn(server.url)
    await here.submitForm(`${provider.issuer}/session/end`, { logout: 'yes' })
    expect(await statuses(here, elsewhere, other)).toEqual(expected)
  })

  it('goes by a sid alone, and by the sub for a session whose sid is not known', async () => {
    const { provider, server } = await serveWithProvider()
    const unknown = await signedIn(server.url)
    provider.state.idTokenClaims = { sid: 's-1' }
    const known = await signedIn(server.url)
    const logOut = async (changes: object) => {
      expect((await post(server.url, await signAsProvider(logoutClaims(provider.issuer, changes)))).status).toBe(200)
      return statuses(known, unknown)
    }
    expect(await logOut({ sub: 'u-2', sid: 's-1' })).toEqual([200, 200])
    expect(await logOut({ sub: undefined, sid: 's-1' })).toEqual([401, 200])
    expect(await logOut({ sid: 's-2' })).toEqual([401, 401])
  })

  it('refuses every token that is not quite right', async () => {
    const { provider, server } = await serveWithProvider()
    const browser = await signedIn(server.url)
    const now = Math.floor(Date.now() / SECOND)
    const claims = logoutClaims(provider.issuer)
    const changes = [
      ...['iss', 'aud', 'iat', 'exp', 'jti', 'sub', 'events'].map((name) => ({ [name]: undefined })),
      ...[{ iss: server.url }, { aud: 'another' }, { exp: now - 120 }, { iat: now + 600 }, { iat: now - 3600 }],
      ...[{ events: {} }, { events: { [EVENT]: true } }, { events: [EVENT] }, { nonce: 'n' }, { nonce: null }],
      ...[{ sub: 'u-1\0x' }, { sub: 1 }, { sid: 1 }, { sid: '' }, { jti: 1 }],
    ]
    const tokens = [
      ...(await Promise.all(changes.map((change) => signAsProvider(logoutClaims(provider.issuer, change))))),
      await new SignJWT(claims).setProtectedHeader({ alg: 'RS256' }).sign(newKey().privateKey),
      await new SignJWT(claims)
        .setProtectedHeader({ alg: 'HS256' })
        .sign(Buffer.from(provider.env.AUTH__CLIENT_SECRET)),
      new UnsecuredJWT(claims).encode(),
      ...provider.seen.tokens,
      '',
    ]
    for (const [index, token] of tokens.entries()) {
      const reply = await post(server.url, token)
      expect([index, reply.status, (await reply.json()).error]).toEqual([index, 400, 'invalid_request'])
    }
    expect(await statuses(browser)).toEqual([200])
    const reply = await post(server.url, await signAsProvider(claims))
    expect([reply.status, reply.headers.get('cache-control'), await statuses(browser)]).toEqual([
      200,
      'no-store',
      [401],
    ])
  })

  it('takes a token once, but again if its keys could not be fetched', async () => {
    const { provider, server } = await serveWithProvider()
    const token = await signAsProvider(logoutClaims(provider.issuer))
    provider.state.isDown = true
    expect((await post(server.url, token)).status).toBe(503)
    provider.state.isDown = false
    expect((await post(server.url, token)).status).toBe(200)
    const later = await signedIn(server.url)
    expect([(await post(server.url, token)).status, await statuses(later)]).toEqual([400, [200]])
  })

  it('reaches a session as version 0.1.0 stored it, which works until then', async () => {
    const { provider, server } = await serveWithProvider()
    await provider.sendLogoutsTo(server.url, { withSid: true })
    await signedIn(server.url)
    const [, refreshToken, idToken = ''] = provider.seen.tokens
    const [cookie, now] = [randomToken(), Date.now()]
    const identity = { claims: { sub: 'u-1' }, grant: { refreshToken, idToken, expiresAt: now } }
    const times = { created_at: now, used_at: now, refresh_at: now, locked_until: 0 }
    const { sessions } = server.services.store
    await sessions.add({
      id_digest: digest(cookie),
      sealed: createSealer(provider.env.COOKIE__SECRET).seal(identity),
      ...times,
    })
    await sessions.add({ id_digest: 'of another secret', sealed: createSealer('another').seal(identity), ...times })
    const old = new Browser(server.url, {}, new Map([['daxwaz-session', cookie]]))
    expect([await statuses(old), provider.seen.refreshes]).toEqual([[200], 1])
    await post(
      server.url,
      await signAsProvider(logoutClaims(provider.issuer, { sub: undefined, sid: decodeJwt(idToken).sid })),
    )
    expect(await statuses(old)).toEqual([401])
  })

  it('is not undone by a refresh that was under way', async () => {
    const { provider, server } = await serveWithProvider()
    const browser = await signedIn(server.url)
    const refresh = holdRefreshes(provider)
    skipAhead(2 * MINUTE)
    const waiting = statuses(browser)
    await refresh.takes(0)
    await post(server.url, await signAsProvider(logoutClaims(provider.issuer)))
    refresh.answer()
    expect([await waiting, await statuses(browser)]).toEqual([[401], [401]])
  })

  it.skipIf(!POSTGRES_URL)('holds on another replica, and cannot be replayed there', async () => {
    const provider = await startIdentityProvider()
    const env = { ...provider.env, DATABASE__URL: await newDatabase() }
    const [one, two] = await Promise.all([serve(env), serve(env)])
    await provider.sendLogoutsTo(two.url, { withSid: true })
    const browser = await signedIn(one.url)
    expect(await statuses(browser)).toEqual([200])
    await browser.submitForm(`${provider.issuer}/session/end`, { logout: 'yes' })
    expect(await statuses(browser)).toEqual([401])
    const token = await signAsProvider(logoutClaims(provider.issuer))
    expect([(await post(one.url, token)).status, (await post(two.url, token)).status]).toEqual([200, 400])
  })
})
