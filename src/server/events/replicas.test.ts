import { describe, expect, it, onTestFinished } from 'vitest'
import { SECOND } from '../durations.ts'
import { Browser } from '../test-support/browser.ts'
import { skipAhead, tempFolder } from '../test-support/cleanup.ts'
import { serveInProcess } from '../test-support/daxwaz-process.ts'
import { formsFolder, serve } from '../test-support/office.ts'
import { newDatabase, POSTGRES_URL, query } from '../test-support/postgres.ts'
import { startTokenIssuer } from '../test-support/token-issuer.ts'
import { startWebhookReceiver } from '../test-support/webhook-receiver.ts'

const CITIZENS = 24
const RETURN = { status: 'returned', message: 'Mend it', pointers: ['/name'] }

// Holds some transactions open after they have taken an event's position, so that others could overtake them.
const SLOW_EVENTS = `create function linger() returns trigger language plpgsql as
  $$ begin if new.position % 5 = 0 then perform pg_sleep(0.05); end if; return new; end $$;
  create trigger linger after insert on events for each row execute function linger()`

describe.skipIf(!POSTGRES_URL)('two replicas, of which one is killed', () => {
  it('lose no event or webhook, and double no correction', { timeout: 90_000 }, async () => {
    const issuer = await startTokenIssuer()
    const env = { ...issuer.env, DATABASE__URL: await newDatabase(), RATE_LIMIT__PER_MINUTE: '100000' }
    // Each has a receiver of its own, to tell who sent what. That of the doomed one never answers.
    const [receiver, silent] = await Promise.all([startWebhookReceiver(), startWebhookReceiver(() => undefined)])
    for (const { stop } of [receiver, silent]) onTestFinished(stop)
    const doomed = await serveInProcess([formsFolder(), '--data', tempFolder()], { ...env, ...silent.env })
    const early = await (await issuer.caller(doomed.url, { sub: 'early' })).submit('permit', { name: 'a' })
    await expect.poll(() => silent.events, { timeout: 20_000 }).toMatchObject([{ submission: early.body.id }])
    const survivor = await serve({ ...env, ...receiver.env })
    await query(env.DATABASE__URL, SLOW_EVENTS)
    const office = await issuer.caller(survivor.url, { sub: 'system', scope: 'submissions.read submissions.write' })

    let [isWriting, corrected, unanswered] = [true, 0, 0]
    async function follow() {
      const heard = []
      for (let cursor = '0', isLast = false; !isLast;) {
        const wasDone = !isWriting
        const { body } = await office.get(`/api/events?after=${cursor}`)
        heard.push(...body.events)
        ;[cursor, isLast] = [body.cursor, wasDone && !body.hasMore]
      }
      return heard
    }

    async function apply(index: number) {
      const citizen = await issuer.caller(survivor.url, { sub: `citizen-${index}` })
      async function withRetry(call: (by: Browser) => Promise<{ body }>) {
        const first = call(index % 4 ? citizen.at(doomed.url) : citizen)
        return (await first.catch(() => (unanswered++, call(citizen)))).body
      }
      const { id } = await withRetry((by) => by.submit(index % 2 ? 'permit' : 'licence', { name: 'a' }, 'k'))
      await office.send('POST', `/api/submissions/${id}/status`, RETURN)
      const sent = { version: 'v', answers: { name: 'b' } }
      const correct = (by: Browser) =>
        by.send('POST', `/api/submissions/${id}/revisions`, sent, { 'idempotency-key': 'k' })
      expect((await withRetry(correct)).revision).toBe(2)
      if (++corrected === CITIZENS / 4) doomed.child.kill('SIGKILL')
      expect((await correct(citizen)).body.revision).toBe(2)
      return id
    }

    const following = follow()
    const ids = await Promise.all(Array.from({ length: CITIZENS }, (_item, index) => apply(index))).finally(
      () => (isWriting = false),
    )
    const heard = await following
    expect(unanswered).toBeGreaterThan(0)
    expect(ids.map((id) => heard.filter(({ submission }) => submission === id).map(({ type }) => type))).toEqual(
      ids.map(() => ['submission.received', 'submission.status_changed', 'submission.revised']),
    )
    expect(heard).toHaveLength(3 * CITIZENS + 1)

    // Past the lease on what the killed one had taken.
    skipAhead(11 * SECOND)
    const byId = (events) => events.toSorted((a, b) => a.id.localeCompare(b.id))
    await expect.poll(() => byId(receiver.events), { timeout: 20_000 }).toEqual(byId(heard))
  })
})
