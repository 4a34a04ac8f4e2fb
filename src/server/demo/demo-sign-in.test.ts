import { get } from 'node:http'
import { describe, expect, it, vi } from 'vitest'
import { HOUR, MINUTE } from '../durations.ts'
import { Browser, signIn } from '../test-support/browser.ts'
import { skipAhead, tempFolder } from '../test-support/cleanup.ts'
import { serve, serveCitizen } from '../test-support/office.ts'

const name = (value: string) => ({ method: 'POST', body: new URLSearchParams({ name: value }) })

describe('the demo sign-in', () => {
  it.each(['127.0.0.1', 'localhost'])('signs a name in and returns to the form, staying on %s', async (host) => {
    const browser = new Browser((await serve()).url.replace('127.0.0.1', host))
    const toPage = await browser.visit('/auth/login?returnTo=/forms/permit%3Flang%3Dar')
    const back = await browser.visit(String(toPage.at(-1)), name('  شیلان  ئەحمەد '))
    expect(new Set([...toPage, ...back].map((url) => url.hostname))).toEqual(new Set([host]))
    expect(back.at(-1)?.href).toBe(`${browser.origin}/forms/permit?lang=ar`)
    expect((await browser.get('/auth/userinfo')).body).toEqual({ sub: 'شیلان ئەحمەد', name: 'شیلان ئەحمەد' })
  })

  it('shows one box in the language asked for, with no inline script or style', async () => {
    const browser = new Browser((await serve()).url)
    const tags = { ckb: 'ckb" dir="rtl', nkb: 'kmr-Arab" dir="rtl', ar: 'ar" dir="rtl', en: 'en" dir="ltr' }
    for (const [language, tag] of Object.entries(tags)) {
      const page = (await browser.visit(`/auth/login?ui_locales=${language}`)).at(-1)
      const { body } = await browser.get<string>(String(page))
      expect(body).toContain(`<html lang="${tag}">`)
      expect(body.match(/<input|<button|<script|<style|style=/g)).toEqual(['<input', '<button'])
    }
  })

  it('asks again for a blank name, and starts over from a page that has expired', async () => {
    const browser = new Browser((await serve()).url)
    const page = String((await browser.visit('/auth/login?ui_locales=en')).at(-1))
    const refused = await browser.fetch(page, name(' '))
    expect([refused.status, await refused.text()]).toEqual([422, expect.stringContaining('Enter your name')])
    skipAhead(HOUR)
    expect((await browser.visit(page, name('Shilan'))).at(-1)?.search).toBe('?error=invalid_state')
  })

  it('starts no time limit until the provider has loaded', async () => {
    const { url, services } = await serve()
    const limits = vi.spyOn(AbortSignal, 'timeout')
    const { lasting } = services.store.records
    let limitsWhileLoading: number | undefined
    services.store.records.lasting = (...args) => ((limitsWhileLoading = limits.mock.calls.length), lasting(...args))
    await signIn(url, 'Shilan')
    expect([limitsWhileLoading, limits.mock.calls.length > 0]).toEqual([0, true])
    limits.mockRestore()
  })

  it('asks for the name again after a sign-out', async () => {
    const { citizen } = await serveCitizen()
    expect((await citizen.visit('/auth/logout')).at(-1)?.pathname).toBe('/signed-out')
    const page = (await citizen.visit('/auth/login')).at(-1)
    expect((await citizen.get('/auth/userinfo')).status).toBe(401)
    await citizen.visit(String(page), name('Azad'))
    expect((await citizen.get('/auth/userinfo')).body).toMatchObject({ sub: 'Azad' })
  })

  it('signs a name out of every browser, by a back-channel logout', async () => {
    const { server, citizen } = await serveCitizen()
    const [elsewhere, other] = [await signIn(server.url, 'Shilan'), await signIn(server.url, 'Azad')]
    const operator = new Browser(server.url, { 'accept-language': 'en' })
    expect((await operator.get('/demo/sign-out')).body).toContain('Sign out everywhere')
    expect((await operator.visit('/demo/sign-out', name(' Shilan'))).at(-1)?.pathname).toBe('/signed-out')
    const replies = await Promise.all([citizen, elsewhere, other].map((browser) => browser.get('/auth/userinfo')))
    expect(replies.map(({ status }) => status)).toEqual([401, 401, 200])
  })

  it('keeps a session through a restart and the refresh after it', async () => {
    const dataDir = tempFolder()
    const { server, citizen } = await serveCitizen({}, { dataDir })
    await server.stop()
    const restarted = await serve({}, { dataDir })
    skipAhead(11 * MINUTE)
    expect((await citizen.at(restarted.url).get('/auth/userinfo')).status).toBe(200)
    expect(restarted.logs.join()).not.toContain('could not be refreshed')
  })

  it('gives the office a token for its route', async () => {
    const { url } = await serve()
    await (await signIn(url, 'Shilan')).submit('permit', { name: 'Shilan' })
    const body = new URLSearchParams({ grant_type: 'client_credentials', scope: 'submissions.read' })
    const headers = { authorization: `Basic ${btoa('office:demo')}` }
    const { access_token } = await (await fetch(`${url}/demo/token`, { method: 'POST', headers, body })).json()
    const office = new Browser(url, { authorization: `Bearer ${access_token}` })
    expect((await office.get('/api/forms/permit/submissions')).body).toMatchObject({
      submissions: [{ user: 'Shilan' }],
    })
  })

  it.each(['/auth/login', '/demo/jwks'])('refuses %s when a proxy passes a public name on', async (path) => {
    const { url } = await serve()
    const status = await new Promise((resolve) =>
      get(url + path, { headers: { host: 'forms.example' } }, (response) => resolve(response.resume().statusCode)),
    )
    expect(status).toBe(421)
  })
})
