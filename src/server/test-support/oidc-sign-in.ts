import type { Configuration } from 'oidc-provider'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, vi } from 'vitest'
import type { Variables } from '../settings/environment.ts'
import { Browser } from './browser.ts'
import { skipAhead } from './cleanup.ts'
import { startIdentityProvider } from './identity-provider.ts'
import { serve } from './office.ts'

interface ProviderOptions {
  configuration?: Configuration
  metadata?: Record<string, unknown>
}

/** A server that signs in at a real OpenID provider, and a browser that has not yet been to either. */
export async function serveWithProvider(env: Variables = {}, { configuration, metadata = {} }: ProviderOptions = {}) {
  const provider = await startIdentityProvider(60, configuration)
  provider.state.metadata = metadata
  const server = await serve({ ...provider.env, ...env })
  const browser = new Browser(server.url)
  const toCallback = async (by = browser, login = '/auth/login') =>
    new URL(String((await by.visit(login, {}, /callback/)).at(-1)))
  const outcome = async (url: URL | string, by = browser) => (await by.fetch(String(url))).headers.get('location')
  const isSignedIn = async (by = browser) => (await by.get('/auth/userinfo')).status === 200
  return { provider, server, browser, toCallback, outcome, isSignedIn }
}

/** Holds back the provider's answer to a refresh, and lets time pass for the clock and for time limits alike. */
export function holdRefreshes({ state, seen }: Awaited<ReturnType<typeof startIdentityProvider>>) {
  let answer = () => {}
  state.refreshGate = new Promise<void>((resolve) => (answer = resolve))
  const limits: { endsAt: number; controller: AbortController }[] = []
  const timeout = vi.spyOn(AbortSignal, 'timeout').mockImplementation((ms) => {
    const controller = new AbortController()
    limits.push({ endsAt: Date.now() + ms, controller })
    return controller.signal
  })
  onTestFinished(() => timeout.mockRestore())
  return {
    answer,
    async takes(ms: number) {
      await vi.waitFor(() => expect(seen.refreshes).toBe(1), { timeout: 10_000 })
      skipAhead(ms)
      for (const { endsAt, controller } of limits) if (endsAt <= Date.now()) controller.abort()
      await sleep(0)
    },
  }
}
