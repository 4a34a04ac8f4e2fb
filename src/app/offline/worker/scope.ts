// The little that is used of a service worker's globals. TypeScript's own `WebWorker` types cannot be mixed with the DOM's.

interface ExtendableEvent {
  waitUntil(work: Promise<unknown>): void
}

export interface FetchEvent {
  request: Request
  clientId: string
  resultingClientId: string
  respondWith(response: Promise<Response>): void
}

interface Events {
  install: ExtendableEvent
  activate: ExtendableEvent
  message: ExtendableEvent & MessageEvent<unknown>
  fetch: FetchEvent
}

export interface WorkerScope {
  addEventListener<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): void
  skipWaiting(): Promise<void>
  clients: {
    claim(): Promise<void>
    matchAll(options: { includeUncontrolled: boolean }): Promise<unknown[]>
  }
}
