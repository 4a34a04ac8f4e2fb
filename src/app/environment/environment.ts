import type { JsonStorage } from './json-storage.ts'

export interface NavigateOptions {
  replace?: boolean
  state?: unknown
}

/**
 * All that one page load knows of the world around it. The app renders from this alone, so it can be rendered where
 * there is no browser. Only effects and event handlers, which need a browser anyway, touch the DOM themselves.
 */
export interface Environment {
  url(): URL
  historyState(): unknown
  /** Changes the address without loading a page. */
  navigate(to: string, options?: NavigateOptions): void
  /** Calls the listener after `navigate`, Back and Forward. Returns the function that unsubscribes. */
  onNavigate(listener: () => void): () => void
  /** Leaves this page for another, which is loaded afresh. */
  loadPage(url: string, options?: { replace?: boolean }): void
  reload(): void

  /** Listens to an event of the window or the document. Returns the function that unsubscribes. */
  on(type: string, listener: (event: Event) => void): () => void
  /** The user's preferred languages, best first. */
  languages: readonly string[]
  isOnline(): boolean
  isHidden(): boolean
  setTitle(title: string): void

  fetch(url: string, init?: RequestInit): Promise<Response>
  importModule(url: string): Promise<unknown>

  sessionStorage: JsonStorage
  localStorage: JsonStorage
  /** Undefined where the browser has no Cache Storage, as over plain HTTP. */
  caches?: CacheStorage
  /** Undefined where the browser has no Web Locks. */
  locks: LockManager | undefined
  /** A channel to the other tabs. Undefined where the browser has none. */
  openChannel(name: string): BroadcastChannel | undefined
}
