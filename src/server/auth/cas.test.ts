import { randomUUID } from 'node:crypto'
import { text } from 'node:stream/consumers'
import { describe, expect, it } from 'vitest'
import { MINUTE } from '../durations.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { serve, writeForm } from '../test-support/office.ts'
import { json, redirect, standIn } from '../test-support/stand-in.ts'

/** A stand-in for Apereo CAS, after its documentation. While `trap` is set, codes fail until a logout. */
async function setUp(env = {}, logoutQuery = '') {
  const cas = { trap: 0, isIncurable: false, refreshError: '', logouts: 0, refreshes: 0 }
  const answers = { profile: undefined as object | undefined, hasRefreshToken: true, isRevoked: false }
  const codes = new Set<string>()
  const origin = await standIn(async (request, response, { pathname, searchParams }) => {
    if (pathname === '/cas/oauth2.0/authorize') {
      const code = `OC-${randomUUID()}`
      codes.add(code)
      return redirect(response, `${searchParams.get('redirect_uri')}?code=${code}&state=${searchParams.get('state')}`)
    }
    if (pathname === '/cas/logout') {
      cas.logouts++
      if (!cas.isIncurable) cas.trap = 0
      return redirect(response, searchParams.get('service') ?? '')
    }
    if (pathname === '/cas/oauth2.0/profile') {
      const attributes = { name: ['Shilan Ahmed'], uid: [4711], access_token: 'AT-1' }
      return request.headers.authorization === 'Bearer AT-1' && !answers.isRevoked
        ? json(response, answers.profile ?? { id: 'shilan', attributes })
        : json(response, {}, 401)
    }
    const form = new URLSearchParams(await text(request))
    const tokens = { access_token: 'AT-1', token_type: 'bearer', expires_in: 60 }
    if (form.get('client_secret') !== 'secret') return json(response, { error: 'invalid_client' }, 401)
    if (form.get('refresh_token') === 'RT-1') {
      cas.refreshes++
      return cas.refreshError ? json(response, { error: cas.refreshError }, 400) : json(response, tokens)
    }
    if (cas.trap || !codes.delete(form.get('code') ?? ''))
      return json(response, { error: 'invalid_grant' }, cas.trap || 400)
    return json(response, {
      ...tokens,
      ...(answers.hasRefreshToken ? { refresh_token: 'RT-1' } : { expires_in: 28_800 }),
    })
  })
  const server = await serve({
    AUTH__AUTHORIZE_URL: `${origin}/cas/oauth2.0/authorize`,
    AUTH__TOKEN_URL: `${origin}/cas/oauth2.0/accessToken`,
    AUTH__PROFILE_URL: `${origin}/cas/oauth2.0/profile`,
    AUTH__LOGOUT_URL: `${origin}/cas/logout${logoutQuery}`,
    AUTH__CLIENT_ID: 'forms',
    AUTH__CLIENT_SECRET: 'secret',
    COOKIE__SECRET: 's'.repeat(32),
    ...env,
  })
  const browser = new Browser(server.url)
  const signIn = async () =>
    (await browser.visit('/auth/login?returnTo=/forms/permit')).at(-1)?.href.slice(server.url.length)
  return { cas, answers, server, browser, signIn, userinfo: async () => (await browser.get('/auth/userinfo')).body }
}

describe('a CAS-style provider', () => {
  it("signs in by the profile's id, and passes no token on", async () => {
    const { browser, signIn, userinfo } = await setUp()
    expect(await signIn()).toBe('/forms/permit')
    expect(await userinfo()).toEqual({ sub: 'shilan', name: 'Shilan Ahmed' })
    expect((await browser.submit('permit', { name: 'Shilan' })).status).toBe(201)
  })

  it("prefills a form from the profile's attributes, but never with a token", async () => {
    const { server, browser, signIn } = await setUp()
    const claim = ['uid', 'access_token', 'attributes.access_token']
    writeForm(server.formsDir, 'grant', {
      properties: { id: { type: 'string', __metadata: { __prefill: { claim } } } },
    })
    await signIn()
    expect((await browser.get('/api/forms/grant')).body).toHaveProperty('claims', { uid: 4711 })
  })

  it('takes the id from another field, and signs nobody in without one', async () => {
    const nested = await setUp({ AUTH__PROFILE_ID_FIELD: 'attributes.uid' })
    await nested.signIn()
    expect(await nested.userinfo()).toMatchObject({ sub: '4711' })
    expect(await (await setUp({ AUTH__PROFILE_ID_FIELD: 'absent' })).signIn()).toBe('/?error=sign_in_failed')
  })

  it('signs out through logout?service=', async () => {
    const { cas, browser, signIn, userinfo } = await setUp()
    await signIn()
    expect((await browser.visit('/auth/logout')).at(-1)?.href).toBe(`${browser.origin}/signed-out`)
    expect([cas.logouts, (await userinfo()).status]).toEqual([1, 401])
  })

  it('keeps a logout service that is configured', async () => {
    const { browser, signIn } = await setUp({}, '?service=/goodbye')
    await signIn()
    expect((await browser.visit('/auth/logout', {}, /goodbye/)).map((url) => url.pathname + url.search)).toEqual([
      '/auth/logout',
      '/cas/logout?service=/goodbye',
      '/goodbye',
    ])
  })

  it('says when it has no logout, and asks for credentials at the next sign-in alone', async () => {
    const { browser } = await setUp({ AUTH__LOGOUT_URL: '' })
    const renew = async () => (await browser.visit('/auth/login')).at(1)?.searchParams.get('renew')
    expect(await renew()).toBe(null)
    expect((await browser.visit('/auth/logout')).at(-1)?.search).toBe('?provider=signed-in')
    expect([await renew(), await renew()]).toEqual(['true', null])
  })

  it('shows the id of a profile that has nothing else', async () => {
    const { answers, signIn, userinfo } = await setUp()
    answers.profile = { id: 'shilan' }
    await signIn()
    expect(await userinfo()).toEqual({ sub: 'shilan', preferred_username: 'shilan' })
  })

  it('names a wrong secret, and signs nobody out of the provider for it', async () => {
    const { cas, server, signIn } = await setUp({ AUTH__CLIENT_SECRET: 'wrong' })
    expect([await signIn(), cas.logouts]).toEqual(['/?error=invalid_client', 0])
    expect(server.logs.join()).toMatch(/invalid_client.*AUTH__CLIENT_SECRET/)
  })

  it('checks a session with no refresh token at the profile', async () => {
    const { answers, signIn, userinfo } = await setUp()
    answers.hasRefreshToken = false
    await signIn()
    skipAhead(2 * MINUTE)
    expect(await userinfo()).toMatchObject({ sub: 'shilan' })
    answers.isRevoked = true
    skipAhead(2 * MINUTE)
    expect(await userinfo()).toMatchObject({ status: 401 })
  })

  it.each([
    ['invalid_grant', 401],
    ['invalid_request', 401],
    ['temporarily_unavailable', undefined],
  ])('refreshes, and then takes %s as status %s', async (error, status) => {
    const { cas, signIn, userinfo } = await setUp()
    await signIn()
    skipAhead(2 * MINUTE)
    expect(await userinfo()).toMatchObject({ sub: 'shilan' })
    cas.refreshError = error
    skipAhead(2 * MINUTE)
    expect([(await userinfo()).status, cas.refreshes]).toEqual([status, 2])
  })

  it.each([400, 500])('gets out of the lost-session trap (%i) by a logout, and returns to the form', async (trap) => {
    const { cas, signIn, userinfo } = await setUp()
    cas.trap = trap
    expect(await signIn()).toBe('/forms/permit')
    expect([cas.logouts, await userinfo()]).toMatchObject([1, { sub: 'shilan' }])
  })

  it('tries that cure only once, and never for a callback that it did not ask for', async () => {
    const { cas, browser, signIn } = await setUp()
    await browser.visit('/auth/callback?code=OC-0&state=forged')
    expect(cas.logouts).toBe(0)
    Object.assign(cas, { trap: 400, isIncurable: true })
    expect([await signIn(), cas.logouts]).toEqual(['/?error=invalid_grant', 1])
  })
})
