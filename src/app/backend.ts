import { createContext, useContext } from 'react'
import type { Client } from './api/client.ts'
import type { Loaders } from './api/prefetch.ts'
import type { SignOutState } from './auth/sign-out-state.ts'
import type { Environment } from './environment/environment.ts'
import type { Link } from './offline/link.ts'

/** What the pages of one page load share. Nothing about a user is kept in a module, which a server would share. */
export interface Backend {
  environment: Environment
  client: Client
  load: Loaders
  signOutState: SignOutState
  /** Only on a page that started offline. */
  link?: Link
}

export const BackendContext = createContext<Backend | undefined>(undefined)

export function useBackend(): Backend {
  const backend = useContext(BackendContext)
  if (!backend) throw new Error('Pages need a BackendContext')
  return backend
}

export const useEnvironment = (): Environment => useBackend().environment
