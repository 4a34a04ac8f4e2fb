import { setTimeout as sleep } from 'node:timers/promises'
import { SECOND } from '../durations.ts'
import { StorageUnavailable } from '../errors.ts'
import type { Log } from '../log.ts'
import type { Sealer } from '../secrets.ts'
import type { SessionRow } from '../store/sessions.ts'
import type { Store } from '../store/store.ts'
import { PROVIDER_TIMEOUT_MS, REFRESH_TIMEOUT_MS } from './oauth-client.ts'
import { errorFields } from './provider-errors.ts'
import type { Grant, Identity, Provider } from './provider.ts'

/** Longer than discovery and the refresh can take together. */
const LOCK_MS = REFRESH_TIMEOUT_MS + 2 * PROVIDER_TIMEOUT_MS
/** How long into a refresh requests wait for it. After that they go on, as they would in an outage. */
const WAIT_MS = 5 * SECOND
const SHUTDOWN_WAIT_MS = 20 * SECOND
const RETRY_AFTER_OUTAGE_MS = 30 * SECOND
const POLL_MS = 40
const STORE_RETRY_MS = 250

export interface RefresherParts {
  store: Store['sessions']
  provider: Provider
  sealer: Sealer
  log: Log
}

export function isDue(row: SessionRow): boolean {
  return row.refresh_at !== null && row.refresh_at <= Date.now()
}

export function sealedColumns(identity: Identity, sealer: Sealer) {
  const { refreshToken, accessToken, expiresAt } = identity.grant
  return { sealed: sealer.seal(identity), refresh_at: refreshToken || accessToken ? expiresAt : null }
}

/** Asks the provider whether a session's grant still stands: one request at a time, on whichever replica. */
export function createRefresher({ store, provider, sealer, log }: RefresherParts) {
  const underWay = new Set<Promise<void>>()

  async function revoke(grant: Grant) {
    await provider
      .revoke(grant)
      .catch((error: unknown) => log.warn(errorFields(error), 'A refresh token could not be revoked'))
  }

  /** Tries for as long as the lock lasts, since the new refresh token exists nowhere else. False if signed out. */
  async function unlock({ id_digest, locked_until }: SessionRow, refreshed: Identity): Promise<boolean> {
    for (;;) {
      try {
        return await store.unlock(id_digest, sealedColumns(refreshed, sealer))
      } catch (error) {
        if (!(error instanceof StorageUnavailable) || Date.now() >= locked_until) throw error
        await sleep(STORE_RETRY_MS, undefined, { ref: false })
      }
    }
  }

  async function refresh(row: SessionRow, identity: Identity) {
    const grant = await provider.refresh(identity).catch((error: unknown) => {
      log.warn(errorFields(error), 'A session could not be refreshed, and goes on')
      return { ...identity.grant, expiresAt: Date.now() + RETRY_AFTER_OUTAGE_MS }
    })
    if (!grant) {
      await store.remove(row.id_digest)
      log.info('A session ended: the provider refused its token, or answered for another user')
      return
    }
    const isStillSignedIn = await unlock(row, { ...identity, grant })
    if (!isStillSignedIn) await revoke(grant)
  }

  /** It outlives the request: a provider that rotates refresh tokens has spent the old one, answer heard or not. */
  function startRefresh(row: SessionRow, identity: Identity): Promise<void> {
    const refreshing = refresh(row, identity)
      .catch((error: unknown) => log.warn(errorFields(error), 'The outcome of a refresh could not be stored'))
      .finally(() => underWay.delete(refreshing))
    underWay.add(refreshing)
    return refreshing
  }

  const isWorthWaitingFor = (row: SessionRow) => isDue(row) && Date.now() < row.locked_until - LOCK_MS + WAIT_MS

  return {
    revoke,

    /** Returns the session's row as the refresh left it, or as it is if the refresh is slow. */
    async refreshOrWait(id: string): Promise<SessionRow | undefined> {
      const locked = await store.lock(id, Date.now(), Date.now() + LOCK_MS)
      const identity = locked && sealer.open<Identity>(locked.sealed)
      if (identity) await Promise.race([startRefresh(locked, identity), sleep(POLL_MS)])
      let row = await store.find(id)
      while (row && isWorthWaitingFor(row)) {
        await sleep(POLL_MS)
        row = await store.find(id)
      }
      return row
    },

    /** Lets the refreshes under way store their tokens before the database closes. */
    async settle(): Promise<void> {
      await Promise.race([Promise.all(underWay), sleep(SHUTDOWN_WAIT_MS, undefined, { ref: false })])
    },
  }
}
