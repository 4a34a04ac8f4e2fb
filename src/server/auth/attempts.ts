import { MINUTE } from '../durations.ts'
import { digest, randomToken, type Sealer } from '../secrets.ts'
import type { Store } from '../store/store.ts'
import type { Attempt } from './provider.ts'

export const ATTEMPT_MS = 15 * MINUTE

export type Attempts = ReturnType<typeof createAttempts>

/**
 * Sign-ins under way. Each is filed under its state and the browser's cookie together, so that it is found only by
 * the browser that began it, and so that several tabs can each have one.
 */
export function createAttempts(records: Store['records'], sealer: Sealer) {
  const idOf = (browser: string, state: string) => digest(JSON.stringify([browser, state]))
  return {
    async begin(browser: string, wish: Omit<Attempt, 'state' | 'nonce' | 'codeVerifier'>): Promise<Attempt> {
      const attempt = { ...wish, state: randomToken(), nonce: randomToken(), codeVerifier: randomToken() }
      await records.put('sign-in', idOf(browser, attempt.state), sealer.seal(attempt), Date.now() + ATTEMPT_MS)
      return attempt
    },

    /** An attempt can be taken once. */
    async take(browser: string, state: string): Promise<Attempt | undefined> {
      const sealed = await records.take('sign-in', idOf(browser, state))
      return sealed === undefined ? undefined : sealer.open<Attempt>(sealed)
    },
  }
}
