import { randomUUID } from 'node:crypto'
import type { ServerResponse } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { DAY, HOUR, SECOND } from '../durations.ts'
import { StorageUnavailable } from '../errors.ts'
import { createLog } from '../log.ts'
import { Environment } from '../settings/environment.ts'
import { readWebhookSettings } from '../settings/webhook-settings.ts'
import { openStore } from '../store/store.ts'
import { skipAhead, tempFolder } from '../test-support/cleanup.ts'
import { newDatabase, POSTGRES_URL } from '../test-support/postgres.ts'
import { startWebhookReceiver } from '../test-support/webhook-receiver.ts'
import { startWebhooks } from './sender.ts'

const TIMING = { roundMs: 5, afterErrorMs: 5, stopGraceMs: 20 }
const soon = <Value>(read: () => Value) => expect.poll(read, { interval: 5, timeout: 10_000 })
/** Time for a request that should not be made. */
const someRounds = () => sleep(10 * TIMING.roundMs)

for (const engine of ['SQLite', 'PostgreSQL']) {
  describe.skipIf(engine === 'PostgreSQL' && !POSTGRES_URL)(`the sender of webhooks on ${engine}`, () => {
    async function setUp() {
      const postgres = engine === 'PostgreSQL' ? { url: await newDatabase(), poolSize: 3 } : undefined
      const store = await openStore({ dataDir: tempFolder(), postgres })
      onTestFinished(store.close)
      await store.formVersions.save({ id: 'permit', version: 'v', document: {}, labels: {} })
      /** With no status, requests are left in `unanswered`. */
      const office: { status?: number; unanswered: ServerResponse[] } = { status: 204, unanswered: [] }
      const receiver = await startWebhookReceiver((response) =>
        office.status ? response.writeHead(office.status).end() : office.unanswered.push(response),
      )
      onTestFinished(receiver.stop)

      async function start() {
        const settings = readWebhookSettings(new Environment(receiver.env))
        const stop = await startWebhooks({ store, log: createLog('silent') }, settings, TIMING)
        onTestFinished(stop)
        return stop
      }
      const sent = { form: 'permit', version: 'v', fingerprint: 'f', answers: {}, files: [] }
      const submit = (user = 'Shilan') => store.submissions.add({ ...sent, user, idempotencyKey: randomUUID() })
      async function failures() {
        const all = []
        for await (const failure of store.deliveries.failures()) all.push(failure)
        return all
      }
      return { store, office, receiver, start, submit, failures, heard: () => receiver.events.map(({ user }) => user) }
    }

    it('starts with what happens once it is on, and catches up on all that is not stale after a pause', async () => {
      const { store, start, submit, heard, failures } = await setUp()
      await submit('before')
      const stop = await start()
      await submit('first')
      await soon(heard).toEqual(['first'])
      await stop()
      await submit('stale')
      skipAhead(3 * DAY + HOUR)
      await submit('meanwhile')
      await start()
      await soon(failures).toMatchObject([{ event: { user: 'stale' }, retryAt: null }])
      await soon(heard).toEqual(['first', 'meanwhile'])
      await store.deliveries.retry(Date.now())
      await soon(heard).toEqual(['first', 'meanwhile', 'stale'])
    })

    it('backs off for three days under one id, gives up, and sends again when told to', async () => {
      const { store, office, receiver, start, submit, failures } = await setUp()
      office.status = 500
      await start()
      await submit()
      const waits = []
      for (let attempts = 1; ; attempts++) {
        await soon(failures).toMatchObject([{ attempts, failure: 'HTTP 500' }])
        const [{ retryAt, failedAt }] = await failures()
        if (retryAt === null) break
        waits.push(retryAt - failedAt)
        skipAhead(retryAt - Date.now())
      }
      expect(waits[0]).toBeLessThan(9 * SECOND)
      expect(Math.floor(waits.reduce((sum, wait) => sum + wait) / DAY)).toBe(3)
      skipAhead(30 * DAY)
      await someRounds()
      expect(receiver.events).toHaveLength(waits.length + 1)

      office.status = 200
      const [{ id }] = receiver.events
      expect([await store.deliveries.retry(Date.now(), 'other'), await store.deliveries.retry(Date.now(), id)]).toEqual(
        [0, 1],
      )
      await soon(failures).toEqual([])
      expect(receiver.requests.map(({ headers }) => headers['webhook-id'])).toEqual(Array(waits.length + 2).fill(id))
      expect(await store.deliveries.hasWork(Date.now() + DAY)).toBe(false)
    })

    it("keeps a slow request from other senders, and a submission's next event behind it, but no other's", async () => {
      const { store, office, receiver, start, submit, heard } = await setUp()
      office.status = undefined
      const stop = await start()
      await store.statuses.change(await submit('slow'), { status: 'approved' }, { by: 'clerk' })
      await soon(heard).toEqual(['slow'])
      office.status = 204
      await submit('quick')
      await soon(heard).toEqual(['slow', 'quick'])

      await start()
      for (let step = 0; step < 3; step++) {
        skipAhead(4 * SECOND)
        await soon(() => store.deliveries.hasWork(Date.now() + 7 * SECOND)).toBe(false)
      }
      expect(heard()).toEqual(['slow', 'quick'])

      // Stopping hands back at once what was not begun, and what was broken off is retried.
      await stop()
      await soon(() => receiver.events[2]).toMatchObject({ user: 'slow', status: 'approved' })
      skipAhead(6 * SECOND)
      await soon(() => receiver.events[3]).toEqual(receiver.events[0])
    })

    it('shares a backlog among senders, which send each event once', async () => {
      const { store, start, submit, heard } = await setUp()
      await store.deliveries.begin()
      const users = Array.from({ length: 40 }, (_item, index) => `user-${index + 10}`)
      await Promise.all(users.map(submit))
      const stops = await Promise.all([start(), start(), start()])
      await soon(() => new Set(heard()).size).toBe(users.length)
      await Promise.all(stops.map((stop) => stop()))
      expect(heard().sort()).toEqual(users)
    })

    it('outlasts an outage of the database with no request repeated, and sends nothing more of an erased user', async () => {
      const { store, office, start, submit, heard, failures } = await setUp()
      office.status = undefined
      await start()
      await submit('erased')
      await soon(heard).toEqual(['erased'])
      const exchange = vi.spyOn(store.deliveries, 'exchange')
      exchange.mockRejectedValue(new StorageUnavailable('The database', 'down'))
      office.unanswered[0].writeHead(503).end()
      await soon(() => exchange.mock.calls.length).toBeGreaterThan(1)
      exchange.mockRestore()
      await soon(failures).toMatchObject([{ attempts: 1, failure: 'HTTP 503' }])

      expect((await store.people.erase('erased')).get('deliveries')).toBe(1)
      skipAhead(HOUR)
      await submit('other')
      await soon(heard).toEqual(['erased', 'other'])
    })
  })
}
