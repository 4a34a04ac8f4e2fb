import { formIdIn, START_PAGE } from '../../contract/pages.ts'
import type { Client } from './client.ts'
import { loadDraft, loadForm, loadUser } from './loaders.ts'

/** Starts loading `key` if `after` turns out truthy. The loader's first call, if it is for that key, gets that request. */
function prefetched<T>(key: string | undefined, load: (key: string) => Promise<T>, after: Promise<unknown>) {
  let pending = key === undefined ? undefined : after.then((go) => (go ? load(key) : undefined))
  pending?.catch(() => undefined)
  return async (wanted = ''): Promise<T> => {
    const started = wanted === key ? pending : undefined
    pending = undefined
    const result = await started
    return result === undefined ? load(wanted) : result
  }
}

/** Starts what the first page needs while the rest of the app is still downloading. */
export function prefetch(client: Client, path: string) {
  const user = loadUser(client)
  const signedIn = user.catch(() => null)
  const formId = formIdIn(path)
  let pending: typeof user | undefined = user
  return {
    user() {
      const loading = pending ?? loadUser(client)
      pending = undefined
      return loading
    },
    form: prefetched(formId, (id) => loadForm(client, id), signedIn),
    // A draft that was fetched on the start page could be old by the time that the questions are opened.
    draft: prefetched(START_PAGE.test(path) ? undefined : formId, (id) => loadDraft(client, id), signedIn),
  }
}

export type Loaders = ReturnType<typeof prefetch>
