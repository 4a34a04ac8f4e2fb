import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { MINUTE } from '../durations.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { startIdentityProvider } from '../test-support/identity-provider.ts'
import { serve } from '../test-support/office.ts'

async function setUp(env = {}) {
  const provider = await startIdentityProvider()
  const server = await serve({ ...provider.env, ...env })
  const browser = new Browser(server.url)
  const toCallback = async (by = browser) => new URL(String((await by.visit('/auth/login', {}, /callback/)).at(-1)))
  const outcome = async (url: URL | string, by = browser) => (await by.fetch(String(url))).headers.get('location')
  const isSignedIn = async (by = browser) => (await by.get('/auth/userinfo')).status === 200
  return { provider, server, browser, toCallback, outcome, isSignedIn }
}

describe('signing in with OpenID Connect', () => {
  it('uses the code flow with PKCE, and shows the browser only an opaque cookie and claims', async () => {
    const { browser } = await setUp()
    const trail = await browser.visit('/auth/login?returnTo=/forms/permit&ui_locales=ckb', {}, /callback/)
    expect(Object.fromEntries(trail[1]?.searchParams ?? [])).toMatchObject({
      response_type: 'code',
      code_challenge_method: 'S256',
      nonce: expect.stringMatching(/.{43}/),
      ui_locales: 'ckb',
    })
    const { headers } = await browser.fetch(String(trail.at(-1)))
    expect(headers.get('location')).toBe('/forms/permit')
    expect(headers.get('set-cookie')).toMatch(/^daxwaz-session=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict$/)
    expect((await browser.get('/auth/userinfo')).body).toEqual({ sub: 'u-1', name: 'Name of u-1' })
  })

  it('makes its cookies Secure, with a __Host- name, under https', async () => {
    const { server, browser, toCallback } = await setUp({ BASE_URL: 'https://forms.example' })
    const { headers } = await browser.fetch('/auth/login')
    expect(headers.get('set-cookie')).toMatch(/^__Host-daxwaz-sign-in=.*; HttpOnly; Secure; SameSite=Lax$/)
    expect(headers.get('strict-transport-security')).toContain('max-age')
    const callback = await toCallback()
    expect(callback.origin).toBe('https://forms.example')
    const reply = await browser.fetch(server.url + callback.pathname + callback.search)
    expect(reply.headers.get('set-cookie')).toMatch(/^__Host-daxwaz-session=.*; Secure; SameSite=Strict$/)
  })

  it('writes no token, code, cookie or answer to the log, and no token or cookie to the disk', async () => {
    const { provider, server, browser, toCallback, outcome } = await setUp()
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
    const { toCallback, outcome, isSignedIn } = await setUp()
    const callback = await toCallback()
    expect(await outcome(callback)).toBe('/')
    expect(await outcome(callback)).toBe('/?error=invalid_state')
    expect(await isSignedIn()).toBe(true)
  })

  it("refuses another browser's callback, and its code under our own state", async () => {
    const { server, toCallback, outcome, isSignedIn } = await setUp()
    const foreign = await toCallback(new Browser(server.url))
    const own = await toCallback()
    expect(await outcome(foreign)).toBe('/?error=invalid_state')
    own.searchParams.set('code', foreign.searchParams.get('code') ?? '')
    expect(await outcome(own)).toBe('/?error=invalid_grant')
    expect(await isSignedIn()).toBe(false)
  })

  it('refuses a callback that comes late or names another issuer', async () => {
    const { server, toCallback, outcome } = await setUp()
    const [mixedUp, late] = [await toCallback(), await toCallback()]
    mixedUp.searchParams.set('iss', server.url)
    expect(await outcome(mixedUp)).toBe('/?error=sign_in_failed')
    skipAhead(16 * MINUTE)
    expect(await outcome(late)).toBe('/?error=invalid_state')
  })

  it('lets two tabs each finish their sign-in', async () => {
    const { toCallback, outcome } = await setUp()
    const [first, second] = [await toCallback(), await toCallback()]
    expect([await outcome(first), await outcome(second)]).toEqual(['/', '/'])
  })

  it('reports a denial', async () => {
    const { provider, toCallback, outcome } = await setUp()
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

  it('needs X-CSRF for every change', async () => {
    const { browser } = await setUp()
    await browser.visit('/auth/login')
    for (const route of ['POST submissions', 'POST checks', 'POST uploads', 'PUT draft', 'DELETE draft']) {
      const [method = '', path] = route.split(' ')
      const { body } = await browser.send(method, `/api/forms/permit/${path}`, {}, { 'x-csrf': '' })
      expect(body).toMatchObject({ status: 403, code: 'csrf' })
    }
  })
})

describe('signing out', () => {
  it("revokes the refresh token and goes on to the provider's logout", async () => {
    const { provider, server, browser, outcome, isSignedIn } = await setUp()
    await browser.visit('/auth/login')
    const thief = new Browser(server.url, {}, new Map(browser.cookies))
    const logout = new URL(String(await outcome('/auth/logout')))
    expect(logout.origin).toBe(provider.issuer)
    expect(logout.searchParams.get('post_logout_redirect_uri')).toBe(`${server.url}/signed-out`)
    expect(provider.seen.tokens).toContain(logout.searchParams.get('id_token_hint'))
    expect((await browser.fetch(logout.href)).status).toBe(200)
    expect([provider.seen.revoked, await isSignedIn(), await isSignedIn(thief)]).toEqual([1, false, false])
  })

  it('ends the session although the provider is down', async () => {
    const { provider, server, browser, outcome, isSignedIn } = await setUp()
    await browser.visit('/auth/login')
    const thief = new Browser(server.url, {}, new Map(browser.cookies))
    provider.state.isDown = true
    await outcome('/auth/logout')
    expect(await isSignedIn(thief)).toBe(false)
  })

  it("ends the provider's session even when ours had lapsed", async () => {
    const { provider, browser } = await setUp()
    const { headers } = await browser.fetch('/auth/logout', { headers: { 'sec-fetch-site': 'same-origin' } })
    expect(headers.get('location')).toContain(provider.issuer)
  })

  it('cannot be done by a link on another site', async () => {
    const { server, browser, isSignedIn } = await setUp()
    await browser.visit('/auth/login')
    const links: Record<string, string>[] = [
      { 'sec-fetch-site': 'cross-site' },
      { 'sec-fetch-site': 'same-site' },
      { referer: 'https://a.example/' },
    ]
    for (const headers of links) {
      const reply = await browser.fetch('/auth/logout', { headers })
      expect([reply.headers.get('location'), reply.headers.get('set-cookie')]).toEqual(['/', null])
    }
    const withheld = await new Browser(server.url).fetch('/auth/logout')
    expect([withheld.headers.get('location'), withheld.headers.get('set-cookie')]).toEqual(['/signed-out', null])
    await browser.visit('/auth/login?returnTo=/auth/logout')
    expect(await isSignedIn()).toBe(true)
  })
})
