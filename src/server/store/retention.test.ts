import { describe, expect, it, vi } from 'vitest'
import { DAY } from '../durations.ts'
import { clearExpired } from '../housekeeping.ts'
import { signIn } from '../test-support/browser.ts'
import { startBucket } from '../test-support/bucket.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { png, serveCitizen } from '../test-support/office.ts'
import { newDatabase, POSTGRES_URL } from '../test-support/postgres.ts'
import { filesIn, sqliteBytes } from '../test-support/storage.ts'

for (const storage of ['SQLite and a folder', 'PostgreSQL and S3']) {
  const isLocal = storage.startsWith('SQLite')
  describe.skipIf(!isLocal && !POSTGRES_URL)(`SUBMISSIONS__KEEP_DAYS on ${storage}`, () => {
    async function setUp(days?: string) {
      const bucket = isLocal ? undefined : await startBucket()
      const env = { ...bucket?.env, DATABASE__URL: bucket && (await newDatabase()), SUBMISSIONS__KEEP_DAYS: days }
      const { server, citizen } = await serveCitizen(env)
      const after = (position: number) => server.services.store.submissions.page('permit', position, 100)
      return { server, citizen, after, storedFiles: async () => (await bucket?.keys()) ?? filesIn(server.dataDir) }
    }

    it('keeps submissions for good when it is not set', async () => {
      const { server, citizen, after } = await setUp()
      await citizen.submit('permit', { name: 'a' })
      await clearExpired(server.services, Date.now() + 40_000 * DAY)
      expect(await after(0)).toHaveLength(1)
    })

    it('deletes old submissions with their files, and leaves a cursor at the newest of them working', async () => {
      const { server, citizen, after, storedFiles } = await setUp('30')
      await citizen.submit('permit', { name: 'a-secret', photo: await citizen.upload('permit', '/photo', png()) })
      for (let count = 0; count < 25; count++) await citizen.submit('permit', { name: 'a-secret' })
      await clearExpired(server.services, Date.now() + 29 * DAY)
      const kept = await after(0)
      expect([kept.length, (await storedFiles()).length]).toEqual([26, 1])

      await clearExpired(server.services, Date.now() + 30 * DAY)
      expect([await after(0), await storedFiles()]).toEqual([[], []])
      if (isLocal) await vi.waitFor(() => expect(sqliteBytes(server.dataDir).includes('a-secret')).toBe(false), 10_000)
      await (await signIn(server.url, 'Azad')).submit('permit', { name: 'b' })
      expect(await after(Number(kept.at(-1)?.position))).toMatchObject([{ user: 'Azad' }])
    })

    it('keeps a file that a later submission or a draft also names', async () => {
      const { server, citizen, after } = await setUp('30')
      const [photo, paper] = [
        await citizen.upload('permit', '/photo', png()),
        await citizen.upload('permit', '/paper', png()),
      ]
      await citizen.submit('permit', { name: 'a', photo, paper })
      skipAhead(20 * DAY)
      const later = await signIn(server.url, 'Shilan')
      await later.submit('permit', { name: 'b', photo })
      await later.send('PUT', '/api/forms/permit/draft', { version: 'v', answers: { paper } }, { 'if-none-match': '*' })

      await clearExpired(server.services, Date.now() + 11 * DAY)
      expect(await after(0)).toMatchObject([{ answers: { name: 'b' } }])
      const uploads = await Promise.all([photo, paper].map(server.services.store.uploads.find))
      expect(uploads).toMatchObject([{ holder: 'submission' }, { holder: 'draft' }])
    })
  })
}
