import type { FormReply } from '../../contract/api/forms.ts'
import { FORMS_CACHE, OPEN_FORM_KEY, RELEASE_HEADER } from '../../contract/offline.ts'
import { formPath } from '../../contract/pages.ts'
import { ApiError } from '../api/client.ts'
import type { Backend } from '../backend.ts'
import type { Environment } from '../environment/environment.ts'

/** What belongs to the citizen stays in the tab, like their answers, and only while the form is open. */
export interface OpenForm {
  user: string
  /** Where the API has the form, and the cache too. */
  url: string
  claims: FormReply['claims']
  clockSkewMs: number
  /** When the page was last on the screen, by the device's clock. */
  seenAt: number
}

/** With no link, nobody can say whether the session has lapsed. This is how long one may lie idle by default. */
const LONGEST_ABSENCE_MS = 60 * 60_000

const OWNER_HEADER = 'Daxwaz-Owner'

/** Sixteen bits: enough to notice that someone else has signed in, and too few to say who. */
async function ownerMark(user: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(user))
  return String(new DataView(digest).getUint16(0))
}

export async function forgetOthersForms({ caches }: Environment, user: string): Promise<void> {
  if (!(await caches?.has(FORMS_CACHE))) return
  const mark = await ownerMark(user)
  const stored = (await (await caches?.open(FORMS_CACHE))?.matchAll()) ?? []
  if (stored.some(({ headers }) => headers.get(OWNER_HEADER) !== mark)) await caches?.delete(FORMS_CACHE)
}

/** Notes in the tab whose form is open. Returns the function that removes the note. */
export function noteOpenForm({ environment, client }: Backend, user: string, reply: FormReply, apiPrefix: string) {
  const url = apiPrefix + formPath(reply.id)
  function write() {
    const seenAt = Date.now()
    const note: OpenForm = { user, url, claims: reply.claims, clockSkewMs: client.now().getTime() - seenAt, seenAt }
    environment.sessionStorage.write(OPEN_FORM_KEY, note)
  }
  write()
  const subscriptions = ['visibilitychange', 'pagehide'].map((type) => environment.on(type, write))
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe()
    environment.sessionStorage.write(OPEN_FORM_KEY, undefined)
  }
}

/** Stores a form as it is for everybody, with its validator. */
export async function storeForm(backend: Backend, user: string, reply: FormReply, release: string): Promise<void> {
  const { environment, client, signOutState } = backend
  const { apiPrefix } = await client.config()
  const owner = { [OWNER_HEADER]: await ownerMark(user) }
  await forgetOthersForms(environment, user)
  // A sign-out from here on deletes this very cache, and what is put in it later goes with it.
  const cache = signOutState.snapshot.isLocked ? undefined : await environment.caches?.open(FORMS_CACHE)
  if (!cache) return

  const validatorUrl = reply.validator && apiPrefix + reply.validator
  if (validatorUrl && !(await cache.match(validatorUrl))) {
    const response = await client.withSession(() =>
      environment.fetch(validatorUrl, { cache: 'force-cache', redirect: 'manual' }),
    )
    const type = response.headers.get('Content-Type') ?? ''
    if (!response.ok || !type.includes('javascript')) throw new ApiError(response.status)
    await cache.put(validatorUrl, new Response(await response.text(), { headers: { ...owner, 'Content-Type': type } }))
  }
  const form = JSON.stringify({ ...reply, claims: undefined })
  await cache.put(
    apiPrefix + formPath(reply.id),
    new Response(form, { headers: { ...owner, [RELEASE_HEADER]: release } }),
  )
}

/** The form that this tab had open, unless its user has been away for long, has signed out, or has been replaced. */
export async function readOpenForm({ sessionStorage, caches }: Environment) {
  const note = sessionStorage.read(OPEN_FORM_KEY) as OpenForm | undefined
  if (!note || Date.now() - note.seenAt > LONGEST_ABSENCE_MS) return undefined
  const stored = await caches?.match(note.url, { cacheName: FORMS_CACHE })
  if (!stored || stored.headers.get(OWNER_HEADER) !== (await ownerMark(note.user))) return undefined
  return { ...note, reply: { ...((await stored.json()) as FormReply), claims: note.claims } }
}
