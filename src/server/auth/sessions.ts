import { setTimeout as sleep } from 'node:timers/promises'
import { MINUTE, SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import type { Log } from '../log.ts'
import { digest, randomToken, type Sealer } from '../secrets.ts'
import type { AuthSettings } from '../settings/auth-settings.ts'
import type { SessionRow } from '../store/sessions.ts'
import type { Store } from '../store/store.ts'
import { PROVIDER_TIMEOUT_MS, providerErrorCode } from './oauth-client.ts'
import type { Grant, Identity, Provider } from './provider.ts'

/** Longer than discovery, the refresh and a fetch of keys can take together. */
const LOCK_MS = 4 * PROVIDER_TIMEOUT_MS
const RETRY_AFTER_OUTAGE_MS = 30 * SECOND
const POLL_MS = 40

interface Parts {
  store: Store['sessions']
  provider: Provider
  sealer: Sealer
  lifetimes: AuthSettings['session']
  log: Log
}

export type Sessions = ReturnType<typeof createSessions>

export function createSessions({ store, provider, sealer, lifetimes, log }: Parts) {
  const stored = (identity: Identity) => ({
    sealed: sealer.seal(identity),
    refresh_at: identity.grant.refreshToken ? identity.grant.expiresAt : null,
  })
  const identityOf = (row?: SessionRow) => row && sealer.open<Identity>(row.sealed)
  const isDue = (row?: SessionRow) => row !== undefined && row.refresh_at !== null && row.refresh_at <= Date.now()

  function warn(message: string, error: unknown) {
    log.warn({ reason: describeError(error), providerError: providerErrorCode(error) }, message)
  }

  async function revoke(grant: Grant) {
    await provider.revoke(grant).catch((error: unknown) => warn('A refresh token could not be revoked', error))
  }

  async function refresh(id: string, identity: Identity): Promise<Identity | undefined> {
    const grant = await provider.refresh(identity.grant).catch((error: unknown) => {
      warn('A session could not be refreshed, and goes on', error)
      return { ...identity.grant, expiresAt: Date.now() + RETRY_AFTER_OUTAGE_MS }
    })
    if (!grant) return store.remove(id).then(() => undefined)
    const refreshed = { ...identity, grant }
    // The citizen may have signed out while the provider was answering.
    return (await store.unlock(id, stored(refreshed))) ? refreshed : revoke(grant).then(() => undefined)
  }

  /** One request refreshes, on whichever replica. The others wait to learn whether the session still stands. */
  async function refreshOrWait(id: string): Promise<Identity | undefined> {
    const locked = identityOf(await store.lock(id, Date.now(), Date.now() + LOCK_MS))
    if (locked) return refresh(id, locked)
    const patience = Date.now() + PROVIDER_TIMEOUT_MS + SECOND
    let row = await store.find(id)
    while (row && isDue(row) && row.locked_until > Date.now() && Date.now() < patience) {
      await sleep(POLL_MS)
      row = await store.find(id)
    }
    return identityOf(row)
  }

  return {
    /** Returns the value of the session's cookie. */
    async start(identity: Identity): Promise<string> {
      const cookie = randomToken()
      const times = { created_at: Date.now(), used_at: Date.now(), locked_until: 0 }
      await store.add({ id_digest: digest(cookie), ...stored(identity), ...times })
      return cookie
    },

    async resume(cookie: string): Promise<Identity | undefined> {
      const id = digest(cookie)
      const row = await store.find(id)
      const identity = identityOf(row)
      const now = Date.now()
      if (!row || !identity) return undefined
      if (now - row.used_at >= lifetimes.idleMs || now - row.created_at >= lifetimes.maxMs) return undefined
      // Noting every request would cost each a write to disk.
      if (now - row.used_at >= Math.min(MINUTE, lifetimes.idleMs / 10)) await store.touch(id, now)
      return isDue(row) ? refreshOrWait(id) : identity
    },

    /** Ends the session here, whatever the provider then answers, and returns the grant that it had. */
    async end(cookie: string): Promise<Grant | undefined> {
      const grant = identityOf(await store.remove(digest(cookie)))?.grant
      if (grant) await revoke(grant)
      return grant
    },
  }
}
