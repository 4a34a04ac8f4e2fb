import { decodeJwt } from 'jose'
import { MINUTE } from '../durations.ts'
import { digest, randomToken } from '../secrets.ts'
import type { AuthSettings } from '../settings/auth-settings.ts'
import type { SessionRow } from '../store/sessions.ts'
import type { Grant, Identity, Logout } from './provider.ts'
import { createRefresher, isDue, sealedColumns, type RefresherParts } from './refresher.ts'

const NO_REFRESH_TOKEN =
  'The provider issued no refresh token, so a session may outlive its revocation there. ' +
  'Allow the client the refresh_token grant, and see AUTH__SCOPES and AUTH__PROMPT_CONSENT'

/** The columns by which a session is found without its cookie. */
function ownerColumns({ claims, grant }: Identity) {
  const sid = grant.idToken && decodeJwt(grant.idToken).sid
  return { user_id: claims.sub, sid_digest: sid && typeof sid === 'string' ? digest(sid) : null }
}

export type Sessions = ReturnType<typeof createSessions>

export function createSessions(parts: RefresherParts & { lifetimes: AuthSettings['session'] }) {
  const { store, sealer, lifetimes, log } = parts
  const { refreshOrWait, revoke, settle } = createRefresher(parts)
  const identityOf = (row?: SessionRow) => row && sealer.open<Identity>(row.sealed)
  let hasWarned = false

  /** Version 0.1.0 kept a session's owner only under the seal. A row that this secret cannot open is nobody's. */
  async function fillInOwners() {
    for (let rows = await store.withoutOwner(); rows.length > 0; rows = await store.withoutOwner()) {
      const owners = rows.map((row) => {
        const identity = identityOf(row)
        return { id_digest: row.id_digest, ...(identity ? ownerColumns(identity) : { user_id: '' }) }
      })
      await store.setOwners(owners)
    }
  }

  return {
    fillInOwners,
    revoke,
    settle,

    /** Returns the value of the session's cookie. */
    async start(identity: Identity): Promise<string> {
      if (!identity.grant.refreshToken && !hasWarned) {
        hasWarned = true
        log.warn(NO_REFRESH_TOKEN)
      }
      const cookie = randomToken()
      const times = { created_at: Date.now(), used_at: Date.now(), locked_until: 0 }
      const columns = { ...sealedColumns(identity, sealer), ...ownerColumns(identity), ...times }
      await store.add({ id_digest: digest(cookie), ...columns })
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
      return isDue(row) ? identityOf(await refreshOrWait(id)) : identity
    },

    /** Stands for a session's cookie, and ends with it. It is sealed, so that it cannot be used as that cookie. */
    pagePass: (cookie: string) => sealer.seal({ pageOf: cookie }),
    openPagePass: (pass: string | undefined) => pass && sealer.open<{ pageOf?: string }>(pass)?.pageOf,

    /** Ends the session here, and returns the grant that it had. */
    async end(cookie: string): Promise<Grant | undefined> {
      return identityOf(await store.remove(digest(cookie)))?.grant
    },

    /** Ends the sessions that a back-channel logout names. */
    async endAll({ sub, sid }: Logout): Promise<void> {
      // During an upgrade, an older replica may have begun sessions since this one started.
      await fillInOwners()
      if (sid !== undefined) await store.removeBySid(digest(sid), sub)
      else if (sub !== undefined) await store.removeByUser(sub)
    },
  }
}
