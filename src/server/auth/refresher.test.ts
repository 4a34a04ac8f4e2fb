import { describe, expect, it, vi } from 'vitest'
import { MINUTE, SECOND } from '../durations.ts'
import { StorageUnavailable } from '../errors.ts'
import { digest } from '../secrets.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead, tempFolder } from '../test-support/cleanup.ts'
import { startIdentityProvider } from '../test-support/identity-provider.ts'
import { serve } from '../test-support/office.ts'
import { holdRefreshes } from '../test-support/oidc-sign-in.ts'
import { newDatabase, POSTGRES_URL } from '../test-support/postgres.ts'

async function atExpiry(more = {}) {
  const provider = await startIdentityProvider()
  const [env, dataDir] = [{ ...provider.env, ...more }, tempFolder()]
  const server = await serve(env, { dataDir })
  const browser = new Browser(server.url)
  await browser.visit('/auth/login')
  const refresh = holdRefreshes(provider)
  skipAhead(2 * MINUTE)
  const statusAt = async ({ url } = server) => (await browser.at(url).get('/api/forms')).status
  const id = digest(String(browser.cookies.get('daxwaz-session')))
  const isUnlocked = async () => (await server.services.store.sessions.find(id))?.locked_until === 0
  const untilStored = () => vi.waitUntil(isUnlocked, { timeout: 10_000 })
  return { provider, env, dataDir, server, refresh, statusAt, untilStored }
}

describe('a slow refresh, with rotation', () => {
  it.each([6, 50])('lets requests go on during its %i s, and keeps the new token', async (seconds) => {
    const { provider, refresh, statusAt, untilStored } = await atExpiry()
    const waiting = Promise.all([statusAt(), statusAt()])
    await refresh.takes(seconds * SECOND)
    expect([...(await waiting), await statusAt()]).toEqual([200, 200, 200])
    refresh.answer()
    await untilStored()
    skipAhead(2 * MINUTE)
    expect([await statusAt(), provider.seen.refreshes]).toEqual([200, 2])
  })

  it.skipIf(!POSTGRES_URL)('is not begun again by another replica', async () => {
    const { provider, env, refresh, statusAt, untilStored } = await atExpiry({ DATABASE__URL: await newDatabase() })
    const replica = await serve(env)
    await Promise.all([statusAt(), refresh.takes(50 * SECOND)])
    expect([await statusAt(replica), provider.seen.refreshes]).toEqual([200, 1])
    refresh.answer()
    await untilStored()
    skipAhead(2 * MINUTE)
    expect([await statusAt(replica), provider.seen.refreshes]).toEqual([200, 2])
  })

  it('is stored although the database fails just then', async () => {
    const { provider, server, refresh, statusAt, untilStored } = await atExpiry()
    vi.spyOn(server.services.store.sessions, 'unlock').mockRejectedValueOnce(
      new StorageUnavailable('The database', 'a test'),
    )
    await Promise.all([statusAt(), refresh.takes(6 * SECOND)])
    refresh.answer()
    await untilStored()
    skipAhead(2 * MINUTE)
    expect([await statusAt(), provider.seen.refreshes]).toEqual([200, 2])
  })

  it('is stored before the server stops', async () => {
    const { env, dataDir, server, refresh, statusAt } = await atExpiry()
    await Promise.all([statusAt(), refresh.takes(6 * SECOND)])
    setTimeout(refresh.answer, 200)
    await server.stop()
    const restarted = await serve(env, { dataDir })
    skipAhead(2 * MINUTE)
    expect(await statusAt(restarted)).toBe(200)
  })
})
