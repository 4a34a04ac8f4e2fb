import type { FormReply, VersionedAnswers } from '../../core/api.ts'
import type { PrecompiledValidator } from '../../core/validator/runtime.ts'
import { ApiError, statusOf, type Client } from './client.ts'
import { importAgain } from './import-again.ts'

export interface User {
  id: string
  name: string
}

export const formPath = (id: string) => `/forms/${encodeURIComponent(id)}`

/** Null when nobody is signed in. */
export async function loadUser(client: Client): Promise<User | null> {
  try {
    const { body: claims } = await client.request<Record<string, unknown> | undefined>(
      (await client.config()).auth.userinfo,
    )
    const first = (...names: string[]) => String(names.map((name) => claims?.[name]).find(Boolean) ?? '')
    // oauth2-proxy has no `sub`, and a CAS profile calls it `id`.
    const id = first('sub', 'user', 'id', 'email')
    if (!id) throw new ApiError(502)
    return { id, name: first('name', 'preferred_username', 'preferredUsername', 'email', 'user') }
  } catch (error) {
    // DIT's BFF reports a dead refresh token as a 500.
    if (error instanceof ApiError && (error.status === 401 || error.problem.details?.error === 'invalid_token'))
      return null
    throw error
  }
}

export async function loadValidator(
  client: Client,
  path: string | undefined,
): Promise<PrecompiledValidator | undefined> {
  if (!path) return undefined
  const url = (await client.config()).apiPrefix + path
  return (await importAgain(() => import(/* @vite-ignore */ url) as Promise<{ default: PrecompiledValidator }>)).default
}

export async function loadForm(client: Client, id: string) {
  const { body: reply } = await client.api<FormReply>(formPath(id))
  return { reply, precompiled: await loadValidator(client, reply.validator) }
}

/** What the API holds: a draft, none, or `unknown` when it could not say. */
export type RemoteDraft = { answers: unknown; etag: string | undefined } | 'none' | 'unknown'

export async function loadDraft(client: Client, id: string): Promise<RemoteDraft> {
  try {
    const headers = { Prefer: 'missing=no-content' }
    const { body, etag } = await client.api<VersionedAnswers | undefined>(`${formPath(id)}/draft`, { headers })
    return body ? { answers: body.answers, etag } : 'none'
  } catch (error) {
    return statusOf(error) === 404 ? 'none' : 'unknown'
  }
}
