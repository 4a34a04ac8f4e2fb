import type { Adapter, AdapterPayload } from 'oidc-provider'
import { SECOND } from '../durations.ts'
import { digest } from '../secrets.ts'
import type { Store } from '../store/store.ts'

const nothing = async () => undefined

/** Keeps one of oidc-provider's models in our database. Ids are tokens, so only their digests are stored. */
export function recordAdapter(model: string, records: Store['records']): Adapter {
  const kind = `demo:${model}`

  async function find(id: string): Promise<AdapterPayload | undefined> {
    const json = await records.find(kind, digest(id))
    return json === undefined ? undefined : { ...(JSON.parse(json) as AdapterPayload), jti: id }
  }

  function put(id: string, { jti, ...payload }: AdapterPayload, expiresAt: number) {
    return records.put(kind, digest(id), JSON.stringify(payload), expiresAt)
  }

  return {
    find,
    // A browser's session is never kept, so that each sign-in asks for a name.
    upsert: model === 'Session' ? nothing : (id, payload, seconds) => put(id, payload, Date.now() + seconds * SECOND),
    async consume(id) {
      const payload = await find(id)
      const consumed = Math.floor(Date.now() / SECOND)
      if (payload) await put(id, { ...payload, consumed }, (payload.exp ?? 0) * SECOND)
    },
    destroy: async (id) => void (await records.take(kind, digest(id))),
    // A token is refused once its grant is gone.
    revokeByGrantId: async (grantId) => void (await records.take('demo:Grant', digest(grantId))),
    findByUid: nothing,
    findByUserCode: nothing,
  }
}
