import { setTimeout as sleep } from 'node:timers/promises'
import { SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import type { Services } from '../services.ts'
import type { WebhookSettings } from '../settings/webhook-settings.ts'
import type { Delivery, FailedAttempt } from '../store/deliveries.ts'
import { webhookEndpoint } from './endpoint.ts'
import { RETRY_PERIOD_MS, retryDelay } from './retries.ts'
import { sendQueue } from './send-queue.ts'

/** A round writes at most once, however many events there are. */
const TIMING = { roundMs: 250, afterErrorMs: 2 * SECOND, stopGraceMs: 3 * SECOND }
const MAX_HELD = 500
/** Renewed while a sender lives. So this is how long the deliveries of one that was killed wait for another. */
const LEASE_MS = 10 * SECOND

/**
 * Delivers every event at least once. Any number of replicas may do so together.
 * Returns a function that stops it, and hands back what it has not sent.
 */
export async function startWebhooks(
  { store, log }: Pick<Services, 'store' | 'log'>,
  settings: WebhookSettings,
  timing = TIMING,
): Promise<() => Promise<void>> {
  await store.deliveries.begin()
  const endpoint = webhookEndpoint(settings)
  const queue = sendQueue(attempt)
  /** By position: taken, and with no outcome in the database yet. */
  const held = new Map<number, Delivery>()
  const delivered: Delivery[] = []
  const failed: FailedAttempt[] = []
  let renewedAt = 0

  async function attempt(delivery: Delivery) {
    const failure = await endpoint.post(delivery.event)
    if (failure === undefined) delivered.push(delivery)
    else noteFailure(delivery, failure, retryDelay(delivery.attempts + 1))
  }

  function noteFailure(delivery: Delivery, failure: string, delay?: number) {
    const at = Date.now()
    failed.push({ delivery, failure, at, retryAt: delay === undefined ? null : at + delay })
    const facts = { event: delivery.event.id, reason: failure }
    if (delay === undefined) log.error(facts, 'A webhook is given up. See daxwaz webhooks')
    else log.warn(facts, 'A webhook failed, and will be sent again')
  }

  /** Outcomes are forgotten only once they are written, so an outage of the database repeats no request. */
  async function exchange(now: number, leaseUntil: number, room: number) {
    const outcomes = { delivered: [...delivered], failed: [...failed] }
    const ended = new Set([...delivered, ...failed.map(({ delivery }) => delivery)])
    const kept = [...held.values()].filter((delivery) => !ended.has(delivery))
    const taken = await store.deliveries.exchange({ now, ...outcomes, held: kept, leaseUntil, room })
    delivered.splice(0, outcomes.delivered.length)
    failed.splice(0, outcomes.failed.length)
    for (const { position } of ended) held.delete(position)
    renewedAt = now
    // `daxwaz webhooks retry` may have made one due that is already here.
    return taken.filter(({ position }) => !held.has(position))
  }

  async function round() {
    const now = Date.now()
    const outcomes = delivered.length + failed.length
    const room = MAX_HELD - held.size + outcomes
    const mustRenew = held.size > 0 && now - renewedAt > LEASE_MS / 3
    if (outcomes === 0 && !mustRenew && !(room > 0 && (await store.deliveries.hasWork(now)))) return
    const taken = await exchange(now, now + LEASE_MS, room)
    // Webhooks that are turned on again after months must not set off a message for all that happened meanwhile.
    const isStale = ({ isNew, event }: Delivery) => isNew && now - Date.parse(event.at) > RETRY_PERIOD_MS
    for (const delivery of taken) held.set(delivery.position, delivery)
    for (const delivery of taken.filter(isStale)) noteFailure(delivery, 'Not sent: it was over three days old')
    queue.add(taken.filter((delivery) => !isStale(delivery)))
  }

  const putOff = (error: unknown) => log.warn({ reason: describeError(error) }, 'Webhooks are put off')
  const stopping = new AbortController()

  async function keepSending() {
    while (!stopping.signal.aborted) {
      const pause = await round().then(
        () => timing.roundMs,
        (error: unknown) => (putOff(error), timing.afterErrorMs),
      )
      await sleep(pause, undefined, { signal: stopping.signal, ref: false }).catch(() => undefined)
    }
  }
  const sending = keepSending()

  return async () => {
    stopping.abort()
    await sending
    const hangUp = setTimeout(endpoint.close, timing.stopGraceMs)
    await queue.stop()
    clearTimeout(hangUp)
    endpoint.close()
    if (held.size > 0) await exchange(Date.now(), Date.now(), 0).catch(putOff)
  }
}
