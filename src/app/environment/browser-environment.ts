import { importAgain } from '../api/import-again.ts'
import type { Environment } from './environment.ts'
import { JsonStorage } from './json-storage.ts'

export function browserEnvironment(window: Window & typeof globalThis): Environment {
  const { location, history, navigator, document } = window
  const navigationListeners = new Set<() => void>()
  // All in one event listener, so that React draws the new page in one batch.
  const notifyOfNavigation = () => [...navigationListeners].forEach((listener) => listener())
  window.addEventListener('popstate', notifyOfNavigation)

  return {
    url: () => new URL(location.href),
    historyState: (): unknown => history.state,
    navigate(to, { replace = false, state = null } = {}) {
      history[replace ? 'replaceState' : 'pushState'](state, '', to)
      notifyOfNavigation()
    },
    onNavigate(listener) {
      navigationListeners.add(listener)
      return () => void navigationListeners.delete(listener)
    },
    loadPage: (url, { replace = false } = {}) => (replace ? location.replace(url) : location.assign(url)),
    reload: () => location.reload(),

    // Captured, because some of the document's events, such as `resume`, do not bubble to the window.
    on(type, listener) {
      window.addEventListener(type, listener, { capture: true })
      return () => window.removeEventListener(type, listener, { capture: true })
    },
    languages: navigator.languages,
    isOnline: () => navigator.onLine,
    isHidden: () => document.hidden,
    setTitle: (title) => void (document.title = title),

    fetch: (url, init) => window.fetch(url, init),
    importModule: (url) => importAgain((): Promise<unknown> => import(/* @vite-ignore */ url)),

    sessionStorage: new JsonStorage(() => window.sessionStorage),
    localStorage: new JsonStorage(() => window.localStorage),
    caches: window.caches,
    locks: navigator.locks,
    openChannel: (name) => (window.BroadcastChannel ? new window.BroadcastChannel(name) : undefined),
  }
}
