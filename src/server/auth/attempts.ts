import { createHash } from 'node:crypto'
import { MINUTE } from '../durations.ts'
import { digest, randomToken, type Sealer } from '../secrets.ts'
import type { Store } from '../store/store.ts'
import type { Attempt } from './provider.ts'

export const ATTEMPT_MS = 15 * MINUTE

/** Anyone can make a sign-in fail, so a replica keeps the states of only this many in an attempt's lifetime. */
export const MAX_FAILURES_KEPT = 1000

/** Providers limit the length of `state`, so a longer path travels in a cookie. */
const MAX_PATH_IN_STATE = 100

const USED = 'used-state'

type AttemptOptions = Omit<Attempt, 'state' | 'nonce' | 'codeVerifier'>

/** A tuple, to keep `state` short. */
type State = [
  id: string,
  browserDigest: string,
  expiresAt: number,
  origin: string,
  returnTo: string | null,
  uiLocales: string | null,
  isRetry: boolean,
  authenticatedAfter: number | null,
]

const derive = (purpose: string, from: string) => createHash('sha256').update(`${purpose} ${from}`).digest('base64url')
const browserDigestOf = (browser: string) => derive('browser', browser).slice(0, 22)
const secretsOf = (id: string) => ({ nonce: derive('nonce', id), codeVerifier: derive('verifier', id) })
const pathPrefix = (id: string) => `${derive('path', id).slice(0, 8)}.`

export type Attempts = ReturnType<typeof createAttempts>

/**
 * Sign-ins under way. Each is sealed into its own `state` and tied to the browser's cookie, so that beginning one
 * stores nothing, any replica can finish it, and several tabs can each have one.
 */
export function createAttempts(records: Store['records'], sealer: Sealer) {
  let failures = { count: 0, resetsAt: 0 }

  function open(browser: string, state: string): State | undefined {
    const opened = sealer.open<State>(state)
    if (!Array.isArray(opened)) return undefined
    const [, browserDigest, expiresAt] = opened
    return browserDigest === browserDigestOf(browser) && expiresAt > Date.now() ? opened : undefined
  }

  return {
    /** `longPath`, if there is one, has to come back to `take`. */
    begin(browser: string, options: AttemptOptions): { attempt: Attempt; longPath?: string } {
      const { origin, returnTo, uiLocales = null, isRetry, authenticatedAfter = null } = options
      const id = randomToken().slice(0, 22)
      const isLong = returnTo.length > MAX_PATH_IN_STATE
      const state = sealer.seal([
        id,
        browserDigestOf(browser),
        Date.now() + ATTEMPT_MS,
        origin,
        isLong ? null : returnTo,
        uiLocales,
        isRetry,
        authenticatedAfter,
      ] satisfies State)
      const longPath = isLong ? pathPrefix(id) + Buffer.from(returnTo).toString('base64url') : undefined
      return { attempt: { ...options, state, ...secretsOf(id) }, longPath }
    },

    /** An attempt can be taken once. Its `returnTo` may be what the browser made of `longPath`: check it again. */
    async take(browser: string, state: string, longPath = ''): Promise<Attempt | undefined> {
      const opened = open(browser, state)
      if (!opened) return undefined
      const [id, , expiresAt, origin, shortPath, uiLocales, isRetry, authenticatedAfter] = opened
      const secrets = secretsOf(id)
      // Not by `state` itself, since base64 has several spellings of the same bytes.
      if (!(await records.add(USED, digest(secrets.nonce), '', expiresAt))) return undefined
      const encodedPath = longPath.startsWith(pathPrefix(id)) ? longPath.slice(pathPrefix(id).length) : ''
      return {
        state,
        ...secrets,
        origin,
        returnTo: shortPath ?? Buffer.from(encodedPath, 'base64url').toString(),
        uiLocales: uiLocales ?? undefined,
        isRetry,
        authenticatedAfter: authenticatedAfter ?? undefined,
      }
    },

    /** Notes that a taken attempt signed nobody in. Past the limit, its browser could try the same state again. */
    async fail({ nonce }: Attempt): Promise<void> {
      if (failures.resetsAt <= Date.now()) failures = { count: 0, resetsAt: Date.now() + ATTEMPT_MS }
      if (++failures.count > MAX_FAILURES_KEPT) await records.take(USED, digest(nonce))
    },
  }
}
