import { useSyncExternalStore } from 'react'
import { useEnvironment } from '../backend.ts'
import type { Environment } from './environment.ts'

function useUrlPart(part: 'pathname' | 'search'): string {
  const environment = useEnvironment()
  const read = () => environment.url()[part]
  return useSyncExternalStore(environment.onNavigate, read, read)
}

/** The router's source of the address, in place of the global `location` and `history`. */
export function useRouterLocation(): [string, Environment['navigate']] {
  return [useUrlPart('pathname'), useEnvironment().navigate]
}

export const useRouterSearch = () => useUrlPart('search')
