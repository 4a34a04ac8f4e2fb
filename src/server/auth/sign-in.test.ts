import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { MINUTE } from '../durations.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { startIdentityProvider } from '../test-support/identity-provider.ts'
import { serve } from '../test-support/office.ts'
import { serveWithProvider } from '../test-support/oidc-sign-in.ts'

describe('signing in with OpenID Connect', () => {
  it('uses the code flow with PKCE, and shows the browser only an opaque cookie and claims', async () => {
    const { browser } = await serveWithProvider()
    const trail = await browser.visit('/auth/login?returnTo=/forms/permit&ui_locales=ckb', {}, /callback/)
    expect(Object.fromEntries(trail[1]?.searchParams ?? [])).toMatchObject({
      response_type: 'code',
      code_challenge_method: 'S256',
      nonce: expect.stringMatching(/.{43}/),
      ui_locales: 'ckb',
    })
    const { headers } = await browser.fetch(String(trail.at(-1)))
    expect(headers.get('location')).toBe('/forms/permit')
    expect(headers.getSetCookie()).toEqual([
      expect.stringMatching(/^daxwaz-session=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict$/),
      expect.stringMatching(/^daxwaz-page-pass=[\w-]+; Path=\/; HttpOnly; SameSite=Lax$/),
    ])
    expect((await browser.get('/auth/userinfo')).body).toEqual({ sub: 'u-1', name: 'Name of u-1' })
  })

  it('makes its cookies Secure, with a __Host- name, under https', async () => {
    const { server, browser, toCallback } = await serveWithProvider({ BASE_URL: 'https://forms.example' })
    const { headers } = await browser.fetch('/auth/login')
    expect(headers.get('set-cookie')).toMatch(/^__Host-daxwaz-sign-in=.*; HttpOnly; Secure; SameSite=Lax$/)
    expect(headers.get('strict-transport-security')).toContain('max-age')
    const callback = await toCallback()
    expect(callback.origin).toBe('https://forms.example')
    const reply = await browser.fetch(server.url + callback.pathname + callback.search)
    expect(reply.headers.getSetCookie()).toEqual([
      expect.stringMatching(/^__Host-daxwaz-session=.*; Secure; SameSite=Strict$/),
      expect.stringMatching(/^__Host-daxwaz-page-pass=.*; Secure; SameSite=Lax$/),
    ])
  })

  it('writes no token, code, cookie or answer to the log, and no token or cookie to the disk', async () => {
    const { provider, server, browser, toCallback, outcome } = await serveWithProvider()
    const callback = await toCallback()
    await outcome(callback)
    await browser.submit('permit', { name: 'a private answer' })
    await browser.submit('permit', { age: 'a private answer' })
    const secrets = [...provider.seen.tokens, callback.searchParams.get('code'), browser.cookies.get('daxwaz-session')]
    const files = readdirSync(server.dataDir).filter((name) => name.includes('sqlite'))
    const written = server.logs.join('') + files.map((name) => readFileSync(join(server.dataDir, name), 'latin1'))
    expect(secrets).toHaveLength(5)
    for (const secret of secrets) expect(written).not.toContain(secret)
    expect(server.logs.join('')).not.toContain('a private answer')
    expect(server.logs.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ level: 'info', path: '/auth/callback', status: 302 }),
    )
  })

  it('refuses a replayed callback, and leaves the session alone', async () => {
    const { toCallback, outcome, isSignedIn } = await serveWithProvider()
    const callback = await toCallback()
    expect(await outcome(callback)).toBe('/')
    expect(await outcome(callback)).toBe('/?error=invalid_state')
    expect(await isSignedIn()).toBe(true)
  })

  it("refuses another browser's callback, and its code under our own state", async () => {
    const { server, toCallback, outcome, isSignedIn } = await serveWithProvider()
    const foreign = await toCallback(new Browser(server.url))
    const own = await toCallback()
    expect(await outcome(foreign)).toBe('/?error=invalid_state')
    own.searchParams.set('code', foreign.searchParams.get('code') ?? '')
    expect(await outcome(own)).toBe('/?error=invalid_grant')
    expect(await isSignedIn()).toBe(false)
  })

  it('refuses a callback that comes late or names another issuer', async () => {
    const { server, toCallback, outcome } = await serveWithProvider()
    const [mixedUp, late] = [await toCallback(), await toCallback()]
    mixedUp.searchParams.set('iss', server.url)
    expect(await outcome(mixedUp)).toBe('/?error=sign_in_failed')
    skipAhead(16 * MINUTE)
    expect(await outcome(late)).toBe('/?error=invalid_state')
  })

  it('lets two tabs each finish their sign-in', async () => {
    const { toCallback, outcome } = await serveWithProvider()
    const [first, second] = [await toCallback(), await toCallback()]
    expect([await outcome(first), await outcome(second)]).toEqual(['/', '/'])
  })

  it('reports a denial', async () => {
    const { provider, toCallback, outcome } = await serveWithProvider()
    provider.state.denies = true
    expect(await outcome(await toCallback())).toBe('/?error=access_denied')
  })

  it('starts while the provider is down, and signs in once it is back', async () => {
    const provider = await startIdentityProvider()
    provider.state.isDown = true
    const browser = new Browser((await serve(provider.env)).url)
    expect((await browser.visit('/auth/login')).at(-1)?.search).toBe('?error=temporarily_unavailable')
    provider.state.isDown = false
    await browser.visit('/auth/login')
    expect((await browser.get('/api/forms')).status).toBe(200)
  })

  it('does not start on an address that has no discovery document', async () => {
    const { env, issuer } = await startIdentityProvider()
    await expect(serve({ ...env, AUTH__DISCOVERY_DOCUMENT_URL: `${issuer}/typo` })).rejects.toThrow(
      /^AUTH__DISCOVERY_DOCUMENT_URL .* 404/,
    )
  })

  it('takes an ID token from a clock that is 40 s ahead, but not 5 minutes', async () => {
    const { provider, toCallback, outcome } = await serveWithProvider()
    const outcomes = []
    for (const seconds of [40, 300]) {
      const ahead = Math.floor(Date.now() / 1000) + seconds
      provider.state.idTokenClaims = { nbf: ahead, iat: ahead }
      outcomes.push(await outcome(await toCallback()))
    }
    expect(outcomes).toEqual(['/', '/?error=sign_in_failed'])
  })

  it.each(['client_secret_basic', 'client_secret_post'])('names a wrong secret, sent as %s', async (method) => {
    const env = { AUTH__CLIENT_SECRET: 'a-wrong-secret', AUTH__CLIENT_AUTH_METHOD: method }
    const { server, toCallback, outcome } = await serveWithProvider(env)
    expect(await outcome(await toCallback())).toBe('/?error=invalid_client')
    expect(server.logs.find((line) => line.includes('A sign-in failed'))).toMatch(/invalid_client.*AUTH__CLIENT_SECRET/)
    expect(server.logs.join()).not.toContain('a-wrong-secret')
  })

  it.each([
    [{}, {}, 'consent'],
    [{ AUTH__SCOPES: 'profile' }, {}, null],
    [{ AUTH__PROMPT_CONSENT: 'false' }, {}, null],
    [{}, { scopes_supported: ['openid'] }, null],
    [{}, { prompt_values_supported: ['none', 'login'] }, null],
  ])('with %o and the metadata %o, sends the prompt %s', async (env, metadata, prompt) => {
    const { browser } = await serveWithProvider(env, { metadata })
    expect((await browser.visit('/auth/login')).at(1)?.searchParams.get('prompt')).toBe(prompt)
  })

  it('needs X-CSRF for every change', async () => {
    const { browser } = await serveWithProvider()
    await browser.visit('/auth/login')
    for (const route of ['POST submissions', 'POST checks', 'POST uploads', 'PUT draft', 'DELETE draft']) {
      const [method = '', path] = route.split(' ')
      const { body } = await browser.send(method, `/api/forms/permit/${path}`, {}, { 'x-csrf': '' })
      expect(body).toMatchObject({ status: 403, code: 'csrf' })
    }
  })
})
