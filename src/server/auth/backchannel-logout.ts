import { describeError } from '../errors.ts'
import type { App } from '../http/app-type.ts'
import { digest } from '../secrets.ts'
import type { Store } from '../store/store.ts'
import { acceptForms, formOf } from './form-body.ts'
import { InvalidLogoutToken } from './logout-token.ts'
import { BACKCHANNEL_LOGOUT_PATH, type Provider } from './provider.ts'
import type { Sessions } from './sessions.ts'

const USED = 'used-logout-token'

/** Where an OpenID provider says that a session of its own has ended. */
export function backchannelLogoutRoute(app: App, provider: Provider, sessions: Sessions, records: Store['records']) {
  const { verifyLogoutToken } = provider
  if (!verifyLogoutToken) return

  const logOut = async (token: string) => {
    const logout = await verifyLogoutToken(token)
    const id = digest(logout.jti)
    if ((await records.find(USED, id)) !== undefined) throw new InvalidLogoutToken('it was used before')
    await sessions.endAll(logout)
    // Only now, so that the provider can send the token again if the database failed.
    await records.put(USED, id, '', logout.acceptedUntil)
  }

  app.register(async (scope: App) => {
    acceptForms(scope)
    const schema = { summary: "End the sessions that the provider's `logout_token` names", tags: ['Sign-in'] }
    scope.post(BACKCHANNEL_LOGOUT_PATH, { schema }, async (request, reply) => {
      try {
        await logOut(formOf(request).get('logout_token') ?? '')
        return reply.send()
      } catch (error) {
        request.log.warn({ reason: describeError(error) }, 'A back-channel logout failed')
        if (!(error instanceof InvalidLogoutToken)) return reply.code(503).send({ error: 'temporarily_unavailable' })
        const description = `The logout token was refused: ${error.message}.`
        return reply.code(400).send({ error: 'invalid_request', error_description: description })
      }
    })
  })
}
