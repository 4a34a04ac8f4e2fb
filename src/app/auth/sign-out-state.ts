import { FORMS_CACHE } from '../../contract/offline.ts'
import { SIGNED_OUT_PATH } from '../../contract/pages.ts'
import type { Environment } from '../environment/environment.ts'

/**
 * - `pending`: the answers are gone from the device, but the BFF's session may live.
 * - `partial`: the BFF's session is over, but the provider's may live, and let the next person in as this one.
 * - `complete`: the provider, or a BFF that speaks for it, sent the browser back to `/signed-out`.
 */
export type SignOutStage = 'pending' | 'partial' | 'complete'

/** The browser's last sign-out, in `localStorage`. It names nobody. The next sign-in removes its stage. */
interface SignOutRecord {
  id?: number
  stage?: SignOutStage
}

/** The last sign-out that this tab has been cleared for, and whether the tab went away to finish it. */
interface TabRecord {
  id?: number
  hasLeft?: boolean
}

const KEY = 'sign-out'

/** Keeps every tab up with sign-outs, also one that was on another site, frozen or discarded when it happened. */
export class SignOutState {
  /** A page that has met a sign-out is locked: it takes no user, and stores no answers, until it is loaded again. */
  snapshot: { stage?: SignOutStage; isLocked: boolean } = { isLocked: false }
  #id: number | undefined
  #lastRead: SignOutRecord = {}
  #isBackFromProvider: boolean
  readonly #listeners = new Set<() => void>()
  readonly #environment: Environment

  constructor(environment: Environment) {
    this.#environment = environment
    const { pathname, searchParams } = environment.url()
    const { id, stage } = this.#read()
    const tab = (this.#environment.sessionStorage.read(KEY) ?? {}) as TabRecord
    const hasMissedOne = id !== undefined && id !== tab.id
    if (hasMissedOne) this.#environment.sessionStorage.clear()
    this.#id = id
    this.#markTab()
    const isAtSignedOut = pathname === SIGNED_OUT_PATH
    const providerMayLive = searchParams.has('provider')
    this.#isBackFromProvider = !hasMissedOne && tab.hasLeft === true && isAtSignedOut && !providerMayLive
    this.snapshot.stage = isAtSignedOut && providerMayLive && stage !== 'pending' ? 'partial' : stage
    if (stage === 'pending') this.#lock(stage)

    // A frozen page hears no `storage` event, so it looks again on each sign of waking, before other listeners do.
    for (const type of ['storage', 'resume', 'pageshow', 'visibilitychange', 'focus']) {
      environment.on(type, () => this.#sync())
    }
  }

  readonly subscribe = (listener: () => void) => {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  start(): void {
    this.#id = Math.random()
    this.#isBackFromProvider = false
    this.#lock('pending')
    this.#write('pending')
  }

  /** For a sign-out that another tab announced on the channel rather than through `localStorage`, which can be switched off. */
  startedElsewhere(): void {
    this.#sync()
    if (!this.snapshot.isLocked) this.#lock('pending')
  }

  /** This tab is about to go to the BFF's logout or the provider's. */
  leave(): void {
    this.#markTab(true)
  }

  /** The BFF has said that nobody is signed in. */
  sessionEnded(): void {
    this.#forgetForms()
    if (this.#isBackFromProvider) this.#write('complete')
    else if (this.snapshot.stage === 'pending') this.#write('partial')
    this.#isBackFromProvider = false
  }

  signedIn(): void {
    this.#sync()
    this.#isBackFromProvider = false
    if (this.snapshot.stage && !this.snapshot.isLocked) this.#write(undefined)
  }

  #read(): SignOutRecord {
    return (this.#lastRead = this.#environment.localStorage.read(KEY) ?? {})
  }

  #write(stage: SignOutStage | undefined): void {
    this.#environment.localStorage.write(KEY, { id: this.#id, stage })
    this.#read()
    this.#publish(stage)
  }

  /** Only a change counts, so that what this page knows stands when `localStorage` would not take it. */
  #sync(): void {
    const before = this.#lastRead
    const { id, stage } = this.#read()
    if (id === undefined) return
    if (id !== before.id) {
      this.#id = id
      this.#lock(stage)
    } else if (stage !== before.stage) this.#publish(stage)
  }

  #lock(stage: SignOutStage | undefined): void {
    this.#environment.sessionStorage.restrictTo([KEY, 'return'])
    this.#environment.sessionStorage.clear()
    this.#markTab()
    this.#forgetForms()
    this.#publish(stage, true)
  }

  #forgetForms(): void {
    this.#environment.caches?.delete(FORMS_CACHE).catch(() => undefined)
  }

  #markTab(hasLeft?: boolean): void {
    this.#environment.sessionStorage.write(KEY, { id: this.#id, hasLeft })
  }

  #publish(stage: SignOutStage | undefined, isLocked = this.snapshot.isLocked): void {
    this.snapshot = { stage, isLocked }
    for (const listener of this.#listeners) listener()
  }
}
