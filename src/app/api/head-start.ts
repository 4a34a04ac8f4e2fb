import type { Client } from './client.ts'
import { loadDraft, loadForm, loadUser } from './loaders.ts'

/** The id of the form that a path belongs to. */
export function formIdIn(path: string): string | undefined {
  const id = /^\/forms\/([^/]+)/.exec(path)?.[1]
  try {
    return id && decodeURIComponent(id)
  } catch {
    return id
  }
}

/** A loader whose first call, for the key that was foreseen, gets the request that is already under way. */
function foreseen<T>(key: string | undefined, load: (key: string) => Promise<T>, after: Promise<unknown>) {
  let early = key === undefined ? undefined : after.then((go) => (go ? load(key) : undefined))
  early?.catch(() => undefined)
  return async (wanted = ''): Promise<T> => {
    const started = wanted === key ? early : undefined
    early = undefined
    const result = await started
    return result === undefined ? load(wanted) : result
  }
}

/** Starts what the first page needs while the rest of the app is still downloading. */
export function headStart(client: Client, path: string) {
  const user = loadUser(client)
  const signedIn = user.catch(() => null)
  const formId = formIdIn(path)
  let early: typeof user | undefined = user
  return {
    user() {
      const loading = early ?? loadUser(client)
      early = undefined
      return loading
    },
    form: foreseen(formId, (id) => loadForm(client, id), signedIn),
    draft: foreseen(formId, (id) => loadDraft(client, id), signedIn),
  }
}

export type Loaders = ReturnType<typeof headStart>
