import { recall, remember } from '../storage.ts'

// DIT's BFF always lands on `/` after a sign-in, so the tab itself remembers where the citizen was.

/** After a failed sign-in, the page that was first asked for is still the one to return to. */
export function keepWayBack(): string {
  const { pathname, search } = location
  const here = pathname === '/signed-out' ? '/' : pathname + search
  const path = new URLSearchParams(search).has('error') ? (localPath(recall('sessionStorage', 'return')) ?? '/') : here
  remember('sessionStorage', 'return', path)
  return path
}

export function takeWayBack(): string | undefined {
  const path = localPath(recall('sessionStorage', 'return'))
  remember('sessionStorage', 'return', undefined)
  return path
}

function localPath(path: unknown): string | undefined {
  return typeof path === 'string' && /^\/(?![/\\])[^\s\\]*$/.test(path) ? path : undefined
}
