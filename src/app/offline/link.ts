import { Client } from '../api/client.ts'
import { loadUser } from '../api/loaders.ts'
import type { Environment } from '../environment/environment.ts'

const PROBE_INTERVAL_MS = 5000

/**
 * The connection of a page that started without one. It counts as back only once the BFF has said who is signed in,
 * since the cookie may have become someone else's meanwhile.
 */
export class Link {
  isBack = false
  #timer: ReturnType<typeof setTimeout> | undefined
  readonly #listeners = new Set<() => void>()
  readonly #client: Client
  readonly #user: string

  constructor(environment: Environment, user: string) {
    this.#client = new Client(environment)
    this.#user = user
    for (const type of ['online', 'visibilitychange']) environment.on(type, () => void this.#probe())
    void this.#probe()
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Resolves to true when the link is back, or to false if the citizen goes to another page first. */
  wait(): Promise<boolean> {
    return new Promise((resolve) => {
      const finish = () => {
        for (const unsubscribe of subscriptions) unsubscribe()
        resolve(this.isBack)
      }
      const subscriptions = [this.subscribe(finish), this.#client.environment.onNavigate(finish)]
      if (this.isBack) finish()
    })
  }

  async #probe(): Promise<void> {
    if (this.isBack) return
    const user = await loadUser(this.#client).catch(() => undefined)
    clearTimeout(this.#timer)
    if (user === undefined) this.#timer = setTimeout(() => void this.#probe(), PROBE_INTERVAL_MS)
    else if (user && user.id !== this.#user) this.#client.environment.loadPage('/', { replace: true })
    else {
      // A session that has lapsed is dealt with as on any open page.
      this.isBack = true
      for (const listener of [...this.#listeners]) listener()
    }
  }
}
