import type { Environment } from './environment.ts'
import { JsonStorage, type StorageArea } from './json-storage.ts'

type Options = Pick<Environment, 'fetch' | 'importModule'> & { url: string; languages?: readonly string[] }

const ignore = () => undefined

/** With no other tab, a lock is always free. */
const FREE_LOCKS = { request: async (_name: string, _options: LockOptions, run: () => unknown) => run() } as LockManager

export function memoryStorage(): StorageArea {
  const entries = new Map<string, string>()
  return {
    getItem: (key) => entries.get(key) ?? null,
    setItem: (key, value) => void entries.set(key, value),
    removeItem: (key) => void entries.delete(key),
    key: (index) => [...entries.keys()][index] ?? null,
    get length() {
      return entries.size
    },
  }
}

/** For rendering one address with no browser. It goes nowhere, hears nothing, and shares nothing with another. */
export function staticEnvironment({ url, languages = [], fetch, importModule }: Options): Environment {
  const [session, local] = [memoryStorage(), memoryStorage()]
  return {
    url: () => new URL(url),
    historyState: () => null,
    navigate: ignore,
    onNavigate: () => ignore,
    loadPage: ignore,
    reload: ignore,
    on: () => ignore,
    languages,
    isOnline: () => true,
    isHidden: () => false,
    setTitle: ignore,
    fetch,
    importModule,
    sessionStorage: new JsonStorage(() => session),
    localStorage: new JsonStorage(() => local),
    locks: FREE_LOCKS,
    openChannel: ignore,
  }
}
