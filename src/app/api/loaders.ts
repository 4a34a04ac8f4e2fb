import { formPath, START_PAGES_PATH } from '../../contract/pages.ts'
import type { FormReply, VersionedAnswers } from '../../contract/api/forms.ts'
import { loadFormats, loadMeanings, type PrecompiledValidator } from '../../core/runtime.ts'
import { ApiError, statusOf, type Client } from './client.ts'

export interface User {
  id: string
  name: string
}

export function userOf(claims: Record<string, unknown> | undefined): User {
  const first = (...names: string[]) => String(names.map((name) => claims?.[name]).find(Boolean) ?? '')
  // oauth2-proxy has no `sub`, and a CAS profile calls it `id`.
  const id = first('sub', 'user', 'id', 'email')
  if (!id) throw new ApiError(502)
  return { id, name: first('name', 'preferred_username', 'preferredUsername', 'email', 'user') || id }
}

/** Null when nobody is signed in. */
export async function loadUser(client: Client): Promise<User | null> {
  try {
    const { body: claims } = await client.request<Record<string, unknown> | undefined>(
      (await client.config()).auth.userinfo,
    )
    return userOf(claims)
  } catch (error) {
    // DIT's BFF reports a dead refresh token as a 500.
    if (error instanceof ApiError && (error.status === 401 || error.problem.details?.error === 'invalid_token'))
      return null
    throw error
  }
}

/** What a visitor may read of the forms. Another API may offer none of it, and a sign-in is then the way on. */
export function loadPublic<T>(client: Client, path = ''): Promise<T | undefined> {
  return client.request<T | undefined>(START_PAGES_PATH + path, { headers: { Prefer: 'missing=no-content' } }).then(
    ({ body }) => body,
    () => undefined,
  )
}

async function loadValidator(client: Client, path: string | undefined): Promise<PrecompiledValidator | undefined> {
  if (!path) return undefined
  const url = (await client.config()).apiPrefix + path
  const load = () => client.environment.importModule(url) as Promise<{ default: PrecompiledValidator }>
  return (await client.withSession(load)).default
}

/** Downloads side by side all the code that a form needs, so that `prepareForm` finds it there. */
export async function loadFormCode(
  client: Client,
  { schema, validator }: Pick<FormReply, 'schema' | 'validator'>,
): Promise<PrecompiledValidator | undefined> {
  // `prepareForm` asks again, and reports a failure.
  Promise.all([loadMeanings(schema), loadFormats(schema)]).catch(() => undefined)
  return loadValidator(client, validator)
}

export async function loadForm(client: Client, id: string) {
  const { body: reply } = await client.api<FormReply>(formPath(id))
  return { reply, precompiled: await loadFormCode(client, reply) }
}

/** What the API holds: a draft, none, or `unknown` when it could not say. */
export type RemoteDraft = (VersionedAnswers & { etag: string | undefined }) | 'none' | 'unknown'

export const loadDraft = (client: Client, id: string) => loadDraftAt(client, formPath(id))

/**
 * `path` is that of a form, or of the submission that the draft corrects. Given the tag of a draft that has been sent,
 * it throws the API's 412, which names the submission.
 */
export async function loadDraftAt(client: Client, path: string, seenTag?: string): Promise<RemoteDraft> {
  try {
    const headers = { Prefer: 'missing=no-content', ...(seenTag && { 'Draft-ETag': seenTag }) }
    const { body, etag } = await client.api<VersionedAnswers | undefined>(`${path}/draft`, { headers })
    return body ? { version: body.version, answers: body.answers, etag } : 'none'
  } catch (error) {
    if (seenTag && statusOf(error) === 412) throw error
    return statusOf(error) === 404 ? 'none' : 'unknown'
  }
}
