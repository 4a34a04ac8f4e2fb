import { describe, expect, it, vi } from 'vitest'
import type { SubmissionList } from '../contract/api/submissions.ts'
import { MINUTE } from './durations.ts'
import { Browser } from './test-support/browser.ts'
import { startBucket } from './test-support/bucket.ts'
import { skipAhead, tempFolder } from './test-support/cleanup.ts'
import { serveInProcess } from './test-support/daxwaz-process.ts'
import { startIdentityProvider } from './test-support/identity-provider.ts'
import { formsFolder, png, serve } from './test-support/office.ts'
import { newDatabase, POSTGRES_URL, relayTo } from './test-support/postgres.ts'
import { submitUntilKilled } from './test-support/submission-stream.ts'

async function twoReplicas(more = {}) {
  const provider = await startIdentityProvider()
  const database = await relayTo(await newDatabase())
  const env = { ...provider.env, DATABASE__URL: database.url, ...more }
  const [one, two] = await Promise.all([serve(env), serve(env)])
  const onOne = new Browser(one.url)
  await onOne.visit('/auth/login')
  const onTwo = onOne.at(two.url)
  const onBoth = <Result>(call: (citizen: Browser) => Promise<Result>) =>
    Promise.all(Array.from({ length: 10 }, (_, index) => call(index % 2 ? onOne : onTwo)))
  return { provider, database, env, one, two, onOne, onTwo, onBoth }
}

const sentBy = async (citizen: Browser) => (await citizen.get<SubmissionList>('/api/submissions')).body.submissions

describe.skipIf(!POSTGRES_URL)('two replicas on one database', () => {
  it('migrate once, and share a sign-in, a draft, an upload and a sign-out', async () => {
    const { one, two, onOne, onTwo } = await twoReplicas((await startBucket()).env)
    expect([...one.logs, ...two.logs].filter((line) => line.includes('was migrated'))).toHaveLength(1)

    const answers = { name: 'Shilan', photo: await onOne.upload('permit', '/photo', png()) }
    await onOne.send('PUT', '/api/forms/permit/draft', { version: 'v', answers })
    expect((await onTwo.get('/api/forms/permit/draft')).body).toMatchObject({ answers })
    expect((await onTwo.submit('permit', answers)).status).toBe(201)

    const copy = new Browser(one.url, {}, new Map(onOne.cookies))
    await onTwo.fetch('/auth/logout')
    expect((await copy.get('/api/forms')).status).toBe(401)
    const callback = (await onOne.visit('/auth/login', {}, /callback/)).at(-1)
    await onTwo.fetch(`/auth/callback${callback?.search}`)
    expect((await onOne.get('/api/forms')).status).toBe(200)
  })

  it('refresh once at expiry, and make one submission of one key', async () => {
    const { provider, onOne, onBoth } = await twoReplicas()
    for (const refreshes of [1, 2]) {
      skipAhead(2 * MINUTE)
      const replies = await onBoth((citizen) => citizen.submit('permit', { name: 'Shilan' }, `key ${refreshes}`))
      expect(new Set(replies.map(({ status, body }) => `${status} ${body.id}`))).toEqual(
        new Set([`201 ${(await sentBy(onOne))[0]?.id}`]),
      )
      expect([provider.seen.refreshes, (await sentBy(onOne)).length]).toEqual([refreshes, refreshes])
    }
  })

  it("count a user's requests together", async () => {
    const { onTwo, onBoth } = await twoReplicas({ RATE_LIMIT__PER_MINUTE: '6' })
    const statuses = await onBoth(async (citizen) => (await citizen.get('/api/forms')).status)
    expect(statuses.sort()).toEqual([...Array(6).fill(200), ...Array(4).fill(429)])
    skipAhead(MINUTE)
    expect((await onTwo.get('/api/forms')).status).toBe(200)
  })

  it('lose nothing acknowledged when one is killed, and take the retries once', async () => {
    const { env, onTwo } = await twoReplicas()
    const doomed = await serveInProcess([formsFolder(), '--data', tempFolder()], env)
    const { acknowledged, unanswered } = await submitUntilKilled(onTwo.at(doomed.url), () =>
      doomed.child.kill('SIGKILL'),
    )
    for (const key of unanswered) acknowledged.set(key, (await onTwo.submit('permit', { name: key }, key)).body.id)
    expect((await sentBy(onTwo)).map(({ id }) => id).sort()).toEqual([...acknowledged.values()].sort())
  })

  it('answer 503 while the database is gone, sign nobody out, and recover by themselves', async () => {
    const { database, onOne, onTwo, onBoth } = await twoReplicas()
    const draft = { version: 'v', answers: { name: 'Shilan' } }
    await onOne.send('PUT', '/api/forms/permit/draft', draft)
    const interrupted = onBoth((citizen) => citizen.submit('licence', { name: 'Shilan' }))
    await vi.waitFor(async () => expect(await sentBy(onOne)).not.toEqual([]), { interval: 1, timeout: 10_000 })
    database.cut()
    for (const { status } of await interrupted) expect([201, 503]).toContain(status)

    for (const citizen of [onOne, onTwo]) {
      const replies = [
        citizen.get('/health'),
        citizen.get('/auth/userinfo'),
        citizen.submit('permit', draft.answers, 'k'),
      ]
      for (const { body } of await Promise.all(replies))
        expect(body).toMatchObject({ status: 503, code: 'unavailable' })
      expect((await citizen.get('/status')).status).toBe(200)
    }

    database.mend()
    expect([(await onOne.get('/health')).status, (await onTwo.get('/health')).status]).toEqual([200, 200])
    expect((await onTwo.get('/api/forms/permit/draft')).body).toEqual(draft)
    expect((await onTwo.submit('permit', draft.answers, 'k')).status).toBe(201)
  })
})
