import {
  APP_CACHE_PREFIX,
  FORMS_CACHE,
  OFFLINE_START,
  RELEASE_HEADER,
  type StoreRequest,
} from '../../../contract/offline.ts'
import { formIdIn, formPath } from '../../../contract/pages.ts'
import { PAGE_STATE_ID } from '../../../contract/rendered-page.ts'

const SHELL = '/'
const isAsset = (path: string) => path.startsWith('/assets/')
const isHtml = ({ headers }: Response) => headers.get('Content-Type')?.includes('html')

/** It keeps the Content-Security-Policy, and drops what was true only of that transfer. */
function copyOf({ headers: given }: Response, body: BodyInit): Response {
  const headers = new Headers(given)
  for (const name of ['Date', 'Vary', 'Content-Encoding', 'Content-Length']) headers.delete(name)
  return new Response(body, { headers })
}

async function storeFile(cache: Cache, path: string): Promise<void> {
  if (isAsset(path) && (await cache.match(path))) return
  // An asset's name holds its hash, so the browser's own copy is as good as a download.
  const response = await fetch(path, { cache: isAsset(path) ? 'force-cache' : 'default', redirect: 'manual' })
  if (response.status >= 500) throw new Error(`${path} answered ${response.status}`)
  // A static host answers any unknown path with the app's own page.
  if (response.ok && !isHtml(response)) await cache.put(path, copyOf(response, await response.blob()))
}

/** The shell goes in last, so a cache that has one can start the app. */
export async function store({ release, paths, config }: StoreRequest): Promise<void> {
  const cache = await caches.open(APP_CACHE_PREFIX + release)
  const storeAll = (all: string[]) => Promise.all([...new Set(all)].map((path) => storeFile(cache, path)))
  if (!config) return void (await storeAll(paths))

  const response = await fetch(SHELL, { headers: { Accept: 'text/html' }, redirect: 'manual' })
  const html = await response.text()
  if (!response.ok || !html.includes(release)) throw new Error('The shell is not that of this page’s release')
  if (html.includes(`id="${PAGE_STATE_ID}"`)) throw new Error('A rendered page may hold answers, and is never stored')
  await storeAll([...paths, ...(html.match(/\/assets\/[^"]+/g) ?? [])])
  await cache.put('/config.json', new Response(JSON.stringify(config)))
  await cache.put(SHELL, copyOf(response, html.replace('<html', `<html ${OFFLINE_START}`)))
}

const appCaches = async () => (await caches.keys()).filter((name) => name.startsWith(APP_CACHE_PREFIX))

/** For each stored form, its address and the cache of the release that last opened it. */
async function storedForms(): Promise<{ url: string; cacheName: string }[]> {
  if (!(await caches.has(FORMS_CACHE))) return []
  const cache = await caches.open(FORMS_CACHE)
  const read = async (request: Request) => {
    const release = (await cache.match(request))?.headers.get(RELEASE_HEADER)
    return release ? [{ url: request.url, cacheName: APP_CACHE_PREFIX + release }] : []
  }
  return (await Promise.all((await cache.keys()).map(read))).flat()
}

/** A newer release may not have loaded this form's widgets yet, so the one that last opened it comes first. */
export async function findShell(path: string): Promise<{ cacheName: string; shell: Response } | undefined> {
  const id = formIdIn(path)
  const own = (await storedForms()).filter(({ url }) => id && url.endsWith(formPath(id)))
  for (const cacheName of [...own.map((form) => form.cacheName), ...(await appCaches()).reverse()]) {
    const shell = await caches.match(SHELL, { cacheName })
    if (shell) return { cacheName, shell }
  }
  return undefined
}

/** A release stays for as long as a stored form needs it. */
export async function dropOtherReleases(release: string): Promise<void> {
  const needed = [APP_CACHE_PREFIX + release, ...(await storedForms()).map(({ cacheName }) => cacheName)]
  for (const name of await appCaches()) if (!needed.includes(name)) await caches.delete(name)
}
