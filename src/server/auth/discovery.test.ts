import { describe, expect, it } from 'vitest'
import { Browser } from '../test-support/browser.ts'
import { startIdentityProvider } from '../test-support/identity-provider.ts'
import { serve } from '../test-support/office.ts'
import { json, standIn } from '../test-support/stand-in.ts'
import { startTokenIssuer } from '../test-support/token-issuer.ts'
import { discover } from './discovery.ts'

/** The issuer's document at another address, as inside a cluster. */
async function mirrorOf(issuer: string, changes = {}) {
  const metadata = await (await fetch(`${issuer}/.well-known/openid-configuration`)).json()
  return standIn((_request, response) => json(response, { ...metadata, ...changes }))
}

describe("discovery's issuer", () => {
  it.each([
    ['/.well-known/openid-configuration', '', true],
    ['/.well-known/openid-configuration', '/', true],
    ['/realm/', '/realm', true],
    ['/realm/.well-known/openid-configuration?p=policy', '/realm', true],
    ['/.well-known/oauth-authorization-server/realm', '/realm', true],
    ['/realm/.well-known/openid-configuration', '/other', false],
    ['/realm/.well-known/openid-configuration', '', false],
    ['/.well-known/openid-configuration', '/realm', false],
  ])('at %s may have the path "%s": %s', async (path, issuerPath, isTaken) => {
    const origin = await standIn((_request, response) =>
      json(response, { issuer: origin + issuerPath, jwks_uri: origin }),
    )
    const outcome = await discover(new URL(origin + path))().catch(String)
    expect(outcome).toEqual(
      isTaken ? { issuer: origin + issuerPath, jwks_uri: origin } : expect.stringContaining('another issuer'),
    )
  })

  it('stops the start when it is another, unless AUTH__ISSUER names it', async () => {
    const provider = await startIdentityProvider()
    const env = { ...provider.env, AUTH__DISCOVERY_DOCUMENT_URL: await mirrorOf(provider.issuer) }
    await expect(serve(env)).rejects.toThrow(/^AUTH__DISCOVERY_DOCUMENT_URL .* another issuer.* set AUTH__ISSUER/)
    await expect(serve({ ...env, AUTH__ISSUER: 'https://id.example' })).rejects.toThrow('another issuer')
    const browser = new Browser((await serve({ ...env, AUTH__ISSUER: provider.issuer })).url)
    await browser.visit('/auth/login')
    expect((await browser.get('/auth/userinfo')).status).toBe(200)
  })

  it('is checked for bearer tokens too, unless AUTH__ISSUER takes its place', async () => {
    const { issuer, env, caller } = await startTokenIssuer()
    const mirrored = {
      ...env,
      AUTH__DISCOVERY_DOCUMENT_URL: await mirrorOf(issuer, { issuer: 'https://id.example/{tenant}' }),
    }
    await expect(serve(mirrored)).rejects.toThrow('another issuer')
    const { url } = await serve({ ...mirrored, AUTH__ISSUER: issuer })
    expect((await (await caller(url)).get('/api/forms')).status).toBe(200)
  })
})
