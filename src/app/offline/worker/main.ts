// The service worker. While the network works it answers nothing from its store, so it cannot show an old release.
import type { StoreRequest } from '../../../contract/offline.ts'
import { FORM_PAGE, START_PAGE, SUBMISSIONS_PATH } from '../../../contract/pages.ts'
import { sleep } from '../../api/sleep.ts'
import type { FetchEvent, WorkerScope } from './scope.ts'
import { dropOtherReleases, findShell, store } from './store.ts'

/** A link that has been cut often swallows requests rather than refuse them. */
const PAGE_TIMEOUT_MS = 10_000

const worker = self as unknown as WorkerScope
/** The pages that were given the stored shell, each with the name of its cache. */
const offlinePages = new Map<string, string>()

const isAppPage = (path: string) =>
  path === '/' || FORM_PAGE.test(path) || START_PAGE.test(path) || path.startsWith(SUBMISSIONS_PATH)

async function pageFor({ request, resultingClientId }: FetchEvent, path: string): Promise<Response> {
  const fromNetwork = fetch(request)
  const response = await Promise.race([fromNetwork.catch(() => undefined), sleep(PAGE_TIMEOUT_MS)])
  const stored = response ? undefined : await findShell(path).catch(() => undefined)
  if (!stored) return fromNetwork
  offlinePages.set(resultingClientId, stored.cacheName)
  return stored.shell
}

async function fileFor({ request, clientId }: FetchEvent, url: URL): Promise<Response> {
  // What `importAgain` adds.
  url.searchParams.delete('again')
  const own = await caches.match(url, { cacheName: offlinePages.get(clientId) })
  return own ?? (await caches.match(url)) ?? fetch(request)
}

worker.addEventListener('fetch', (event) => {
  const { method, mode, destination } = event.request
  const url = new URL(event.request.url)
  const path = url.pathname
  if (method !== 'GET' || url.origin !== location.origin) return
  if (mode === 'navigate') {
    if (isAppPage(path)) event.respondWith(pageFor(event, path))
    return
  }
  // A request that is left alone still meets a test's `page.route`.
  const isOffline = offlinePages.has(event.clientId) || !navigator.onLine
  const isFile = destination !== '' || path === '/config.json' || path.startsWith('/locales/')
  if (isOffline && isFile) event.respondWith(fileFor(event, url))
})

async function storeAndTidy(request: StoreRequest): Promise<void> {
  await store(request)
  // Another open page may be of an older release, and have more of it to load.
  const isAlone = (await worker.clients.matchAll({ includeUncontrolled: true })).length === 1
  if (request.config && isAlone) await dropOtherReleases(request.release)
}

worker.addEventListener('message', (event) => {
  const reply = (isStored: boolean) => () => event.ports[0]?.postMessage(isStored)
  event.waitUntil(storeAndTidy(event.data as StoreRequest).then(reply(true), reply(false)))
})

// It holds nothing of one release, so a new worker can take over the open pages at once.
worker.addEventListener('install', (event) => event.waitUntil(worker.skipWaiting()))
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()))
