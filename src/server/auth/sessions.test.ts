import { describe, expect, it } from 'vitest'
import { MINUTE } from '../durations.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead, tempFolder } from '../test-support/cleanup.ts'
import { startIdentityProvider, STOCK } from '../test-support/identity-provider.ts'
import { serve } from '../test-support/office.ts'

const PAST_EXPIRY = 2 * MINUTE

async function signedIn(env = {}, ...options: Parameters<typeof startIdentityProvider>) {
  const provider = await startIdentityProvider(...options)
  const dataDir = tempFolder()
  const server = await serve({ ...provider.env, ...env }, { dataDir })
  const browser = new Browser(server.url)
  await browser.visit('/auth/login')
  const status = async () => (await browser.get('/api/forms')).status
  const tenAtOnce = async () => new Set(await Promise.all(Array.from({ length: 10 }, status)))
  return { provider, server, browser, dataDir, status, tenAtOnce }
}

describe('a session', () => {
  it('is refreshed once by ten requests at expiry, each time', async () => {
    const { provider, tenAtOnce } = await signedIn()
    for (const refreshes of [0, 1, 2]) {
      expect(await tenAtOnce()).toEqual(new Set([200]))
      expect(provider.seen.refreshes).toBe(refreshes)
      skipAhead(PAST_EXPIRY)
    }
  })

  it('keeps its refresh token when the provider sends no new one', async () => {
    const { provider, status } = await signedIn()
    provider.state.omitsRefreshToken = true
    for (const refreshes of [1, 2]) {
      skipAhead(PAST_EXPIRY)
      expect([await status(), provider.seen.refreshes]).toEqual([200, refreshes])
    }
  })

  it('ends for every request when the grant has ended', async () => {
    const { provider, tenAtOnce } = await signedIn()
    await provider.endGrants()
    skipAhead(PAST_EXPIRY)
    expect(await tenAtOnce()).toEqual(new Set([401]))
  })

  it('outlasts a provider outage, takes a submission during it, and is refreshed after it', async () => {
    const { provider, browser, status, tenAtOnce } = await signedIn()
    provider.state.isDown = true
    skipAhead(PAST_EXPIRY)
    expect(await tenAtOnce()).toEqual(new Set([200]))
    expect((await browser.submit('permit', { name: 'Shilan' })).status).toBe(201)
    provider.state.isDown = false
    skipAhead(PAST_EXPIRY)
    expect([await status(), provider.seen.refreshes]).toEqual([200, 1])
  })

  it.each([
    ['as it comes', STOCK, {}],
    ['that gives refresh tokens unasked', { issueRefreshToken: () => true }, { AUTH__PROMPT_CONSENT: 'false' }],
  ])('is refreshed, and ends with its grant, on a provider %s', async (_case, configuration, env) => {
    const { provider, server, status } = await signedIn(env, 60, configuration)
    skipAhead(PAST_EXPIRY)
    expect([await status(), provider.seen.refreshes]).toEqual([200, 1])
    await provider.endGrants()
    skipAhead(PAST_EXPIRY)
    expect(await status()).toBe(401)
    expect(server.logs.join()).not.toContain('no refresh token')
  })

  it('ends when a refresh answers for another user', async () => {
    const { provider, status } = await signedIn()
    provider.state.idTokenClaims = { sub: 'u-2' }
    skipAhead(PAST_EXPIRY)
    expect(await status()).toBe(401)
  })

  it('survives a restart, but not a new secret', async () => {
    const { provider, server, browser, dataDir } = await signedIn()
    await server.stop()
    const restarted = await serve(provider.env, { dataDir })
    expect((await browser.at(restarted.url).get('/api/forms')).status).toBe(200)
    await restarted.stop()
    const rekeyed = await serve({ ...provider.env, COOKIE__SECRET: 'x'.repeat(32) }, { dataDir })
    expect((await browser.at(rekeyed.url).get('/api/forms')).status).toBe(401)
  })

  it('ends when idle', async () => {
    const { status } = await signedIn({ SESSION__IDLE_MINUTES: '10' })
    const statuses = []
    for (const minutes of [9, 9, 11]) {
      skipAhead(minutes * MINUTE)
      statuses.push(await status())
    }
    expect(statuses).toEqual([200, 200, 401])
  })

  it('ends at its absolute lifetime, however busy', async () => {
    const { status } = await signedIn({ SESSION__MAX_HOURS: '1' })
    const statuses = []
    for (const minutes of [29, 29, 3]) {
      skipAhead(minutes * MINUTE)
      statuses.push(await status())
    }
    expect(statuses).toEqual([200, 200, 401])
  })
})

describe('a session with no refresh token', () => {
  const signedInOnline = () => signedIn({ AUTH__SCOPES: 'profile' }, 600, STOCK)

  it('is warned of once', async () => {
    const { server, browser } = await signedInOnline()
    await browser.visit('/auth/login')
    expect(server.logs.filter((line) => /"warn".*no refresh token/.test(line))).toHaveLength(1)
  })

  it('outlasts an outage, and ends when the provider refuses its access token', async () => {
    const { provider, status } = await signedInOnline()
    const statuses = []
    for (const change of [
      () => {},
      () => (provider.state.isDown = true),
      () => ((provider.state.isDown = false), provider.endGrants()),
    ]) {
      await change()
      skipAhead(2 * MINUTE)
      statuses.push(await status())
    }
    expect(statuses).toEqual([200, 200, 401])
  })

  it('does not end because its access token has expired', async () => {
    const { status } = await signedInOnline()
    skipAhead(11 * MINUTE)
    expect([await status(), await status()]).toEqual([200, 200])
  })
})
