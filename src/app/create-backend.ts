import { Client } from './api/client.ts'
import { prefetch } from './api/prefetch.ts'
import { SignOutState } from './auth/sign-out-state.ts'
import type { Backend } from './backend.ts'
import type { Environment } from './environment/environment.ts'

/** Sets up one page load, and starts the requests that its first page needs. */
export function createBackend(environment: Environment): Backend {
  // First of all, so that a tab which missed a sign-out is cleared even if nothing else loads.
  const signOutState = new SignOutState(environment)
  const client = new Client(environment)
  const load = prefetch(client, signOutState.snapshot.isLocked ? '/' : environment.url().pathname)
  return { environment, client, load, signOutState }
}
