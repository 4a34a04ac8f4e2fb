import type { Environment } from '../environment/environment.ts'
import type { JsonStorage } from '../environment/json-storage.ts'
import { sleep } from './sleep.ts'

const NAME = 'refresh'
/** A tab that holds the lock for longer than this is frozen, and the lock is taken from it. */
export const MAX_HOLD_MS = 10_000
const LEASE_MS = 2000
const POLL_MS = 100

/** Runs a task, which must not reject, while no other tab of this origin runs one. */
export async function withTabLock({ locks, localStorage }: Environment, task: () => Promise<void>): Promise<void> {
  if (!locks) return withLease(localStorage, task)
  let running: Promise<void> | undefined
  const run = () => (running ??= task())
  const waiting = new AbortController()
  const timer = setTimeout(() => waiting.abort(), MAX_HOLD_MS)
  const request = (options: LockOptions) => locks.request(`daxwaz:${NAME}`, options, run)
  // A request also rejects when its lock is stolen, and when the browser blocks this site's storage.
  await request({ signal: waiting.signal })
    .catch(() => running ?? request({ steal: true }))
    .catch(run)
  clearTimeout(timer)
}

/** For browsers without Web Locks. The holder renews its lease, so that of a frozen or closed tab soon lapses. */
async function withLease(storage: JsonStorage, task: () => Promise<void>): Promise<void> {
  const id = Math.random()
  const renew = () => storage.write(NAME, { id, at: Date.now() })
  function isTaken(): boolean {
    const lease = storage.read(NAME) as { id: number; at: number } | undefined
    return lease !== undefined && lease.id !== id && Math.abs(Date.now() - lease.at) < LEASE_MS
  }
  // Two tabs can write at the same moment, so a lease counts only if it is still ours a little later.
  do {
    while (isTaken()) await sleep(POLL_MS)
    renew()
    await sleep(POLL_MS / 2)
  } while (isTaken())
  const timer = setInterval(renew, LEASE_MS / 4)
  await task()
  clearInterval(timer)
  if (!isTaken()) storage.write(NAME, undefined)
}
