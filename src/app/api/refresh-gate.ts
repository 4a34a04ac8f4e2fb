import type { Environment } from '../environment/environment.ts'
import { MAX_HOLD_MS, withTabLock } from './tab-lock.ts'

const IDLE_AFTER_MS = 1000
const MIN_HOLD_MS = 3000

/**
 * DIT's BFF refreshes an expired token once for each request, and a provider that sees one refresh token twice ends
 * the session. So after a pause, one request goes ahead of all others, in this tab and in the rest.
 */
export class RefreshGate {
  /** By `Date`, since `performance.now()` stands still while a device sleeps and its token expires. */
  #openedAt = -Infinity
  #leader: Promise<void> | undefined
  #isPageClosing = false
  readonly #waitingSaves = new Set<() => Promise<unknown>>()
  readonly #environment: Environment

  constructor(environment: Environment) {
    this.#environment = environment
    environment.on('pagehide', () => {
      this.#isPageClosing = true
      for (const send of this.#waitingSaves) send().catch(() => undefined)
    })
  }

  /** A reply has shown that the token is good, so requests may go side by side for a moment. */
  open(): void {
    this.#openedAt = Date.now()
  }

  close(): void {
    this.#openedAt = -Infinity
  }

  /** As `run`, but a page that is being closed will never get its turn, so then the save leaves at once. */
  runSave<T>(send: () => Promise<T>): Promise<T> {
    if (this.#isPageClosing) return send()
    let reply: Promise<T> | undefined
    const sendOnce = () => (reply ??= send())
    this.#waitingSaves.add(sendOnce)
    return this.run(sendOnce).finally(() => this.#waitingSaves.delete(sendOnce))
  }

  async run<T>(send: () => Promise<T>): Promise<T> {
    // When a leader fails, the token may still be stale, so the next request leads in its turn.
    while (this.#leader) await this.#leader
    const idleMs = Math.abs(Date.now() - this.#openedAt)
    if (idleMs <= IDLE_AFTER_MS) return send()

    // A slow reply must not stop everything. The longer the pause, the likelier it is that a refresh is the cause.
    const holdMs = Math.min(Math.max(idleMs, MIN_HOLD_MS), MAX_HOLD_MS)
    return new Promise<T>((resolve) => {
      this.#leader = withTabLock(this.#environment, () => {
        const reply = send()
        resolve(reply)
        return this.#hold(reply, holdMs)
      }).then(() => (this.#leader = undefined))
    })
  }

  #hold(reply: Promise<unknown>, ms: number): Promise<void> {
    return new Promise((release) => {
      const timer = setTimeout(() => release(this.open()), ms)
      const finish = () => release(clearTimeout(timer))
      reply.then(finish, finish)
    })
  }
}
