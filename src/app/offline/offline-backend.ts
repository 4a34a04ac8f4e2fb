import { configLoader } from '../api/config.ts'
import type { Backend } from '../backend.ts'
import { createBackend } from '../create-backend.ts'
import type { Environment } from '../environment/environment.ts'
import { Link } from './link.ts'
import { readOpenForm } from './stored-forms.ts'

/** For a page that the worker gave. Until the link is back, it stands in for the API's user and form, and sends nothing. */
export async function createOfflineBackend(environment: Environment): Promise<Backend> {
  const open = await readOpenForm(environment).catch(() => undefined)
  if (!open) return createBackend(environment)

  const { auth } = await configLoader(environment)()
  const link = new Link(environment, open.user)
  const known = new Map<string, object>([
    // The name is not kept on the device. With none at all, the id would be shown.
    [auth.userinfo, { sub: open.user, name: ' ' }],
    [open.url, open.reply],
  ])
  const backend = createBackend({
    ...environment,
    async fetch(url, init) {
      const isStored = url === '/config.json' || url.startsWith('/locales/')
      // A sign-out has to hear the truth.
      if (link.isBack || isStored || backend.signOutState.snapshot.isLocked) return environment.fetch(url, init)
      if (!known.has(url)) throw new TypeError('There is no link')
      // The client sets its clock by this, so it is the API's time now, and not when the form was stored.
      const headers = { Date: new Date(Date.now() + open.clockSkewMs).toUTCString() }
      return new Response(JSON.stringify(known.get(url)), { headers })
    },
  })
  return { ...backend, link }
}
