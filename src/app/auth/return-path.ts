import { SIGNED_OUT_PATH, START_PAGE } from '../../contract/pages.ts'
import type { Environment } from '../environment/environment.ts'

// DIT's BFF always lands on `/` after a sign-in, so the tab itself remembers where the citizen was.

/** After a failed sign-in, the page that was first asked for is still the one to return to. */
export function saveReturnPath({ url, sessionStorage }: Environment): string {
  const { pathname, search } = url()
  // The start page has been read, so the questions come next.
  const page = START_PAGE.test(pathname) ? pathname.replace(/\/start\/?$/, '') : pathname
  const here = page === SIGNED_OUT_PATH ? '/' : page + search
  const path = new URLSearchParams(search).has('error') ? (localPath(sessionStorage.read('return')) ?? '/') : here
  sessionStorage.write('return', path)
  return path
}

export function takeReturnPath({ sessionStorage }: Environment): string | undefined {
  const path = localPath(sessionStorage.read('return'))
  sessionStorage.write('return', undefined)
  return path
}

function localPath(path: unknown): string | undefined {
  return typeof path === 'string' && /^\/(?![/\\])[^\s\\]*$/.test(path) ? path : undefined
}
