import { createContext, useContext } from 'react'
import type { Client } from './api/client.ts'
import type { Loaders } from './api/head-start.ts'

export interface Backend {
  client: Client
  load: Loaders
}

export const BackendContext = createContext<Backend | undefined>(undefined)

export function useBackend(): Backend {
  const backend = useContext(BackendContext)
  if (!backend) throw new Error('Pages need a BackendContext')
  return backend
}
