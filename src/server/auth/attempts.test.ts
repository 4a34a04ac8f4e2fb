import { describe, expect, it, vi } from 'vitest'
import { createSealer } from '../secrets.ts'
import { serve } from '../test-support/office.ts'
import { serveWithProvider } from '../test-support/oidc-sign-in.ts'
import { createAttempts, MAX_FAILURES_KEPT } from './attempts.ts'

const loginFor = (returnTo: string) => `/auth/login?${new URLSearchParams({ returnTo })}`
const LONGEST = `/forms/permit?note=`.padEnd(2000, 'x')

describe('a sign-in under way', () => {
  it.each([
    ['a short path', '/forms/permit', '/forms/permit'],
    ['the longest path', LONGEST, LONGEST],
    ['a path that is too long once encoded', `/${'ک'.repeat(1900)}`, '/'],
  ])('stores nothing, and keeps its state and cookies small, for %s', async (_case, returnTo, landing) => {
    const { server, browser, toCallback, outcome } = await serveWithProvider()
    const writes = (['put', 'add'] as const).map((name) => vi.spyOn(server.services.store.records, name))
    for (let times = 0; times < 5; times++) await browser.fetch(loginFor(returnTo))
    await browser.fetch('/auth/callback?code=x&state=made-up')
    const callback = await toCallback(browser, loginFor(returnTo))
    expect(writes.flatMap(({ mock }) => mock.calls)).toEqual([])
    expect(callback.searchParams.get('state')?.length).toBeLessThan(256)
    expect([...browser.cookies].filter(([name]) => name.startsWith('daxwaz')).join().length).toBeLessThan(3000)
    expect(await outcome(callback)).toBe(landing)
  })

  it("lands on the first page, rather than another tab's, when two have long paths", async () => {
    const { browser, toCallback, outcome } = await serveWithProvider()
    const first = await toCallback(browser, loginFor(LONGEST.slice(0, 500)))
    await toCallback(browser, loginFor(LONGEST))
    expect(await outcome(first)).toBe('/')
  })

  it('does not leave the site for a path that was changed in its cookie', async () => {
    const { browser, toCallback, outcome } = await serveWithProvider()
    const callback = await toCallback(browser, loginFor(LONGEST))
    const [prefix] = String(browser.cookies.get('daxwaz-return')).split('.')
    browser.cookies.set('daxwaz-return', `${prefix}.${Buffer.from('//a.example').toString('base64url')}`)
    expect(await outcome(callback)).toBe('/')
  })

  it('is finished by one of several callbacks at once, and by no other spelling of its state', async () => {
    const { toCallback, outcome, isSignedIn } = await serveWithProvider()
    const callback = await toCallback()
    const outcomes = await Promise.all([1, 2, 3].map(() => outcome(callback)))
    expect(outcomes.sort()).toEqual(['/', '/?error=invalid_state', '/?error=invalid_state'])
    callback.searchParams.set('state', `${callback.searchParams.get('state')}=`)
    expect([await outcome(callback), await isSignedIn()]).toEqual(['/?error=invalid_state', true])
  })

  it('is used up by a failure too', async () => {
    const { toCallback, outcome } = await serveWithProvider()
    const callback = await toCallback()
    expect(await outcome(callback.href.replace('code=', 'code=wrong'))).toBe('/?error=invalid_grant')
    expect(await outcome(callback)).toBe('/?error=invalid_state')
  })

  it('leaves a limited number of records behind, however many fail', async () => {
    const kept = new Set()
    const attempts = createAttempts(
      {
        ...(await serve()).services.store.records,
        add: async (_kind, id) => Boolean(kept.add(id)),
        take: async (_kind, id) => void kept.delete(id),
      },
      createSealer('a secret'),
    )
    for (let count = 0; count < MAX_FAILURES_KEPT + 50; count++) {
      const { attempt } = attempts.begin('browser', { origin: 'http://localhost', returnTo: '/', isRetry: false })
      await attempts.take('browser', attempt.state)
      await attempts.fail(attempt)
    }
    expect(kept.size).toBe(MAX_FAILURES_KEPT)
  })
})
