import { describe, expect, it } from 'vitest'
import { HOUR, SECOND } from '../durations.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { STOCK } from '../test-support/identity-provider.ts'
import { serveWithProvider } from '../test-support/oidc-sign-in.ts'

const NO_LOGOUT = { end_session_endpoint: undefined }
const OUR_LINK = { headers: { 'sec-fetch-site': 'same-origin' } }

describe('signing out', () => {
  it("revokes the refresh token and goes on to the provider's logout", async () => {
    const { provider, server, browser, outcome, isSignedIn } = await serveWithProvider()
    await browser.visit('/auth/login')
    const thief = new Browser(server.url, {}, new Map(browser.cookies))
    const logout = new URL(String(await outcome('/auth/logout')))
    expect(logout.origin).toBe(provider.issuer)
    expect(logout.searchParams.get('post_logout_redirect_uri')).toBe(`${server.url}/signed-out`)
    expect([...logout.searchParams.keys()]).toEqual(['client_id', 'post_logout_redirect_uri'])
    expect((await browser.fetch(logout.href)).status).toBe(200)
    expect([provider.seen.revoked, await isSignedIn(), await isSignedIn(thief)]).toEqual([1, false, false])
  })

  it("ends a stock provider's session by client_id alone, and comes back", async () => {
    const { server, provider, browser } = await serveWithProvider(
      { AUTH__PROMPT_LOGIN: 'never' },
      { configuration: STOCK },
    )
    await browser.visit('/auth/login')
    const question = (await browser.visit('/auth/logout')).at(-1)
    expect((await browser.submitForm(String(question), { logout: 'yes' })).at(-1)?.href).toBe(
      `${server.url}/signed-out`,
    )
    await browser.visit('/auth/login')
    expect(provider.seen.logins).toBe(2)
  })

  it('adds the ID token for a provider that needs it', async () => {
    const { provider, browser, outcome } = await serveWithProvider({ AUTH__LOGOUT_ID_TOKEN_HINT: 'true' })
    await browser.visit('/auth/login')
    const logout = new URL(String(await outcome('/auth/logout')))
    expect(provider.seen.tokens).toContain(logout.searchParams.get('id_token_hint'))
    expect((await browser.fetch(logout.href)).status).toBe(200)
  })

  it('says so when the provider has no logout, unless a setting names one', async () => {
    const logOut = async (env = {}) => {
      const { browser, outcome } = await serveWithProvider(env, { metadata: NO_LOGOUT })
      await browser.visit('/auth/login')
      return outcome('/auth/logout')
    }
    expect(await logOut()).toBe('/signed-out?provider=signed-in')
    const AUTH__LOGOUT_URL = 'https://id.example/bye?post_logout_redirect_uri=home'
    expect(await logOut({ AUTH__LOGOUT_URL })).toBe(`${AUTH__LOGOUT_URL}&client_id=forms`)
  })

  it('ends the session although the provider is down', async () => {
    const { provider, server, browser, outcome, isSignedIn } = await serveWithProvider()
    await browser.visit('/auth/login')
    const thief = new Browser(server.url, {}, new Map(browser.cookies))
    provider.state.isDown = true
    expect(await outcome('/auth/logout')).toBe('/signed-out?provider=signed-in')
    expect(await isSignedIn(thief)).toBe(false)
  })

  it("ends the provider's session even when ours had lapsed", async () => {
    const { provider, browser } = await serveWithProvider()
    const { headers } = await browser.fetch('/auth/logout', { headers: { 'sec-fetch-site': 'same-origin' } })
    expect(headers.get('location')).toContain(provider.issuer)
  })

  it('cannot be done by a link on another site', async () => {
    const { server, browser, isSignedIn } = await serveWithProvider()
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
    expect(withheld.headers.get('location')).toBe('/signed-out')
    expect(withheld.headers.get('set-cookie')).not.toContain('daxwaz-session')
    await browser.visit('/auth/login?returnTo=/auth/logout')
    expect(await isSignedIn()).toBe(true)
  })
})

describe('the next person at the same browser', () => {
  async function afterFirstPerson(env = {}, metadata = {}) {
    const setUp = await serveWithProvider(env, { configuration: STOCK, metadata })
    await setUp.browser.visit('/auth/login')
    skipAhead(5 * SECOND)
    setUp.provider.state.user = 'u-2'
    return setUp
  }
  type SetUp = Awaited<ReturnType<typeof afterFirstPerson>>

  /** To change users, oidc-provider ends its old session by a form that sends itself. */
  async function signIn({ browser }: SetUp, address = '/auth/login') {
    const page = (await browser.visit(address)).at(-1)
    if (page?.origin !== browser.origin) await browser.submitForm(String(page))
    return (await browser.get<{ sub: string }>('/auth/userinfo')).body.sub
  }

  /** The authorization request, as a provider that ignores these parameters reads it. */
  async function signInWithout({ browser, outcome }: SetUp, ...names: string[]) {
    const request = new URL(String(await outcome('/auth/login')))
    for (const name of names) request.searchParams.delete(name)
    return (await browser.visit(request.href)).at(-1)?.search
  }

  const SIGN_OUTS: Record<string, (setUp: SetUp) => Promise<unknown>> = {
    "the provider's question was left unanswered": ({ browser }) => browser.visit('/auth/logout'),
    "the provider's question was answered with no": async ({ browser }) =>
      browser.submitForm(String((await browser.visit('/auth/logout')).at(-1))),
    'our cookie was gone': ({ browser }) => (
      browser.cookies.delete('daxwaz-session'),
      browser.visit('/auth/logout', OUR_LINK)
    ),
    'our cookie was gone, in a browser that does not say who linked': ({ browser }) => (
      browser.cookies.delete('daxwaz-session'),
      browser.visit('/auth/logout')
    ),
    'our session had lapsed': ({ browser }) => (skipAhead(2 * HOUR), browser.visit('/auth/logout')),
    async 'the provider had no logout'({ provider, browser }) {
      provider.state.metadata = NO_LOGOUT
      await browser.visit('/auth/logout')
    },
    async 'the provider was down'({ provider, browser }) {
      provider.state.isDown = true
      await browser.visit('/auth/logout')
      provider.state.isDown = false
    },
  }

  it.each(Object.entries(SIGN_OUTS))('is asked who they are, when %s', async (_case, signOut) => {
    const setUp = await afterFirstPerson()
    await signOut(setUp)
    expect(await signIn(setUp)).toBe('u-2')
  })

  it('is still asked after turning back once, and not again after signing in', async () => {
    const setUp = await afterFirstPerson()
    const { provider, browser } = setUp
    await browser.visit('/auth/logout')
    provider.state.denies = true
    await browser.visit('/auth/login')
    provider.state.denies = false
    expect(await signIn(setUp)).toBe('u-2')
    expect([await signIn(setUp), provider.seen.logins]).toEqual(['u-2', 2])
  })

  it('cannot finish a sign-in that began before the sign-out', async () => {
    const { browser, toCallback, outcome } = await afterFirstPerson()
    const callback = await toCallback()
    await browser.visit('/auth/logout')
    expect(await outcome(callback)).toBe('/?error=invalid_state')
  })

  it.each([
    ['no auth_time', undefined],
    ['an old auth_time', 0],
    ['an old auth_time, from a clock that is ahead', 40],
  ])('is not let in by a provider that did not ask, and sends %s', async (_case, ahead) => {
    const setUp = await afterFirstPerson()
    const { provider, browser, isSignedIn } = setUp
    await browser.visit('/auth/logout')
    const now = Math.floor(Date.now() / SECOND)
    if (ahead !== undefined) provider.state.idTokenClaims = { iat: now + ahead, auth_time: now + ahead - 5 }
    expect([await signInWithout(setUp, 'prompt', 'max_age'), await isSignedIn()]).toEqual([
      '?error=login_required',
      false,
    ])
  })

  it('is let in by a provider that asked, and whose clock is behind', async () => {
    const setUp = await afterFirstPerson()
    await setUp.browser.visit('/auth/logout')
    const behind = Math.floor(Date.now() / SECOND) - 40
    setUp.provider.state.idTokenClaims = { iat: behind, auth_time: behind }
    expect(await signIn(setUp)).toBe('u-2')
  })

  it('is let in, with a warning, by a provider that has no auth_time to give', async () => {
    const setUp = await afterFirstPerson({}, { claims_supported: ['sub'] })
    await setUp.browser.visit('/auth/logout')
    setUp.provider.state.idTokenClaims = { auth_time: undefined }
    expect(await signIn(setUp)).toBe('u-2')
    expect(setUp.server.logs.join()).toContain('sends no auth_time')
  })

  it.each([
    [{}, '/auth/login', 'u-1'],
    [{}, '/auth/login?prompt=login', 'u-2'],
    [{ AUTH__PROMPT_LOGIN: 'always' }, '/auth/login', 'u-2'],
  ])('with no sign-out, %o and %s, is signed in as %s', async (env, address, user) => {
    expect(await signIn(await afterFirstPerson(env), address)).toBe(user)
  })
})
