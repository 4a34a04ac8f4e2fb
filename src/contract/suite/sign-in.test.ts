import { expect, test } from 'vitest'
import { expectProblem, onBoth } from './test-support/backends.ts'

const ROUTES = [
  ['GET', '/auth/userinfo'],
  ['GET', '/api/forms'],
  ['GET', '/api/forms/permit'],
  ['GET', '/api/forms/permit/draft'],
  ['GET', '/api/uploads/any'],
  ['GET', '/api/uploads/any/content'],
  ['GET', '/api/submissions'],
  ['GET', '/api/submissions/any'],
  ['PUT', '/api/forms/permit/draft'],
  ['DELETE', '/api/forms/permit/draft'],
  ['POST', '/api/forms/permit/checks'],
  ['POST', '/api/forms/permit/uploads'],
  ['POST', '/api/forms/permit/submissions'],
] as const

onBoth(({ stranger, citizen }) => {
  test.each(ROUTES)('%s %s is 401 without a session', async (method, path) => {
    expectProblem(await stranger().send(method, path), 401, 'unauthenticated')
  })

  test.each(ROUTES.filter(([method]) => method !== 'GET'))('%s %s needs X-CSRF: 1', async (method, path) => {
    expectProblem(await (await citizen()).send(method, path, {}, { 'x-csrf': '' }), 403, 'csrf')
  })

  test('userinfo names whoever signed in', async () => {
    const { status, body } = await (await citizen('شیلان')).get('/auth/userinfo')
    expect([status, body]).toMatchObject([200, { sub: 'شیلان', name: 'شیلان' }])
  })

  test.each([
    ['/forms/permit/steps/2?lang=ar', '/forms/permit/steps/2?lang=ar'],
    ['https://elsewhere.invalid/forms', '/'],
    ['//elsewhere.invalid', '/'],
    ['/\\elsewhere.invalid', '/'],
  ])('a sign-in with returnTo=%s ends at %s', async (returnTo, path) => {
    const browser = stranger()
    const page = (await browser.visit(`/auth/login?${new URLSearchParams({ returnTo })}`)).at(-1)
    let reply = await browser.fetch(String(page), { method: 'POST', body: new URLSearchParams({ name: 'Azad' }) })
    let next = new URL(reply.headers.get('location') ?? '', page)
    // Redirects are followed by hand, so that a wrong one is seen and not visited.
    while (next.origin === browser.origin && (await browser.get('/auth/userinfo')).status === 401) {
      reply = await browser.fetch(next.href)
      next = new URL(reply.headers.get('location') ?? 'about:blank', next)
    }
    expect(next.href).toBe(browser.origin + path)
  })

  test('signing out ends the session, also for a copy of its cookie', async () => {
    const browser = await citizen()
    const copy = stranger()
    for (const [name, value] of browser.cookies) copy.cookies.set(name, value)
    expect((await copy.get('/auth/userinfo')).status).toBe(200)
    await browser.fetch('/auth/logout', { headers: { 'sec-fetch-site': 'same-origin' } })
    expect((await copy.get('/auth/userinfo')).status).toBe(401)
  })
})
