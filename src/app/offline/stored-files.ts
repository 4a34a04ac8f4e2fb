import type { AppConfig } from '../../contract/app-config.ts'
import { APP_CACHE_PREFIX, FORMS_CACHE, WORKER_FILE, type StoreRequest } from '../../contract/offline.ts'
import { sleep } from '../api/sleep.ts'

const FIRST_RETRY_MS = 5000

/** The path of this page's entry script. There is none under `vite dev`, which therefore gets no worker. */
export const currentRelease = () =>
  document.querySelector('script[type="module"][src^="/assets/"]:not([async])')?.getAttribute('src') ?? undefined

/** Resolves once `work` has succeeded, or is no longer wanted. It waits ever longer, since the cause may not be the link. */
export async function keepTrying(work: () => Promise<unknown>, signal?: AbortSignal): Promise<void> {
  for (let delayMs = FIRST_RETRY_MS; !signal?.aborted; delayMs *= 2) {
    try {
      return void (await work())
    } catch {
      await sleep(delayMs)
    }
  }
}

function isOurs({ active, waiting, installing }: ServiceWorkerRegistration): boolean {
  return [active, waiting, installing].every((worker) => !worker || worker.scriptURL.endsWith(`/${WORKER_FILE}`))
}

/** Resolves to true once the worker runs, or to false if it is no longer wanted, or another such as msw's has its place. */
export async function install(signal: AbortSignal): Promise<boolean> {
  const registration = await navigator.serviceWorker.getRegistration('/')
  if (registration && !isOurs(registration)) return false
  if (!registration?.active) await keepTrying(() => navigator.serviceWorker.register(`/${WORKER_FILE}`), signal)
  // Unregistered, it would never be ready, and waiting would hold on to the form that was left.
  if (signal.aborted) return false
  await navigator.serviceWorker.ready
  return true
}

async function askWorker(request: StoreRequest): Promise<void> {
  const { active } = await navigator.serviceWorker.ready
  const { port1, port2 } = new MessageChannel()
  const reply = new Promise<MessageEvent>((resolve) => (port1.onmessage = resolve))
  active?.postMessage(request, [port2])
  if (!(await reply).data) throw new Error('The worker could not store the app')
}

let storing: Promise<void> | undefined

/** Has the worker store those of the app's files that this page has loaded, or loads later. */
export const storeFiles = (release: string, config: AppConfig) => (storing ??= startStoring(release, config))

async function startStoring(release: string, config: AppConfig): Promise<void> {
  const isOfApp = ({ origin, pathname }: URL) =>
    origin === location.origin &&
    (/^\/(assets\/|locales\/|favicon\.svg$)/.test(pathname) || pathname === config.office?.logo)
  const pathsOf = (entries: PerformanceEntry[]) =>
    entries
      .map(({ name }) => new URL(name))
      .filter(isOfApp)
      .map(({ pathname }) => pathname)

  new PerformanceObserver((list) => {
    const paths = pathsOf(list.getEntries())
    if (paths.length > 0) void keepTrying(() => askWorker({ release, paths }))
  }).observe({ type: 'resource' })
  await keepTrying(() => askWorker({ release, config, paths: pathsOf(performance.getEntriesByType('resource')) }))
}

/** Removes the worker and all that it stored. Another app's, on the same origin, is left alone. */
export async function uninstall(): Promise<void> {
  const registration = await navigator.serviceWorker.getRegistration('/')
  if (registration && isOurs(registration)) await registration.unregister()
  for (const name of await caches.keys()) {
    if (name === FORMS_CACHE || name.startsWith(APP_CACHE_PREFIX)) await caches.delete(name)
  }
}
