import type { FastifyReply, FastifyRequest } from 'fastify'
import { describeError, StorageUnavailable } from '../errors.ts'
import type { App } from '../http/app-type.ts'
import { randomToken } from '../secrets.ts'
import type { SignIn } from './authentication.ts'
import { browserOrigin, localPath, startedBy } from './navigation.ts'
import { providerErrorCode } from './oauth-client.ts'
import { CALLBACK_PATH, isUserId, type Attempt } from './provider.ts'
import { signedOut } from './require-caller.ts'

const addressOf = (request: FastifyRequest) => new URL(request.url, 'http://site.invalid')

// Link checkers and previews send HEAD, which must not use up a sign-in or end a session.
const navigation = (summary: string) => ({ exposeHeadRoute: false, schema: { summary, tags: ['Sign-in'] } })

/** The BFF: the three routes that the app knows, and the provider's way back. */
export function signInRoutes(app: App, { provider, sessions, attempts, cookies }: SignIn, baseUrl?: string) {
  function fail(reply: FastifyReply, error: unknown, fallback: string) {
    const code =
      providerErrorCode(error) ?? (error instanceof StorageUnavailable ? 'temporarily_unavailable' : fallback)
    reply.log.warn({ code, reason: describeError(error) }, 'A sign-in failed')
    return reply.redirect(`/?error=${code}`)
  }

  /** The provider's logout, and from there a fresh sign-in that is not tried a third time. */
  function startOver({ origin, returnTo, uiLocales }: Attempt) {
    const query = new URLSearchParams({ returnTo, ...(uiLocales && { ui_locales: uiLocales }), retry: '1' })
    return provider.logoutUrl(`${origin}/auth/login?${query}`)
  }

  app.get('/auth/login', navigation('Go to the provider, and then to `returnTo`'), async (request, reply) => {
    const query = addressOf(request).searchParams
    const origin = browserOrigin(request, baseUrl)
    const browser = cookies.signIn.read(request) ?? randomToken()
    try {
      const attempt = await attempts.begin(browser, {
        origin,
        returnTo: localPath(query.get('returnTo')),
        uiLocales: /^[\w -]{1,60}$/.exec(query.get('ui_locales') ?? '')?.[0].replace(/\bnkb\b/, 'kmr-Arab'),
        isRetry: query.has('retry'),
      })
      const url = await provider.authorizationUrl(attempt)
      cookies.signIn.set(reply, browser)
      return reply.redirect(url.href)
    } catch (error) {
      return fail(reply, error, 'temporarily_unavailable')
    }
  })

  app.get(CALLBACK_PATH, navigation("The provider's redirect address"), async (request, reply) => {
    const { search, searchParams } = addressOf(request)
    let attempt: Attempt | undefined
    try {
      attempt = await attempts.take(cookies.signIn.read(request) ?? '', searchParams.get('state') ?? '')
      if (!attempt) return fail(reply, 'The callback was used, late, or from another browser', 'invalid_state')
      const identity = await provider.finish(attempt, search)
      if (!isUserId(identity.claims.sub)) throw new Error("The provider's user id is empty, too long or not text")
      cookies.session.set(reply, await sessions.start(identity))
      return reply.redirect(attempt.returnTo)
    } catch (error) {
      const cure = attempt && !attempt.isRetry && provider.isCuredByLogout(error) && (await startOver(attempt))
      return cure ? reply.redirect(cure.href) : fail(reply, error, 'sign_in_failed')
    }
  })

  app.get('/auth/userinfo', navigation("The signed-in user's claims, or 401"), async (request) => {
    const cookie = cookies.session.read(request)
    const identity = cookie && (await sessions.resume(cookie))
    if (!identity) throw signedOut()
    return identity.claims
  })

  app.get('/auth/logout', navigation('End the session, here and at the provider'), async (request, reply) => {
    const origin = browserOrigin(request, baseUrl)
    const starter = startedBy(request, origin)
    const cookie = cookies.session.read(request)
    if (starter === 'another site') return reply.redirect('/')
    // An old browser that withholds the cookie may be following another site's link.
    if (starter === 'unknown' && !cookie) return reply.redirect('/signed-out')

    const report = (error: unknown) => void request.log.warn({ reason: describeError(error) }, 'A logout was cut short')
    cookies.session.clear(reply)
    const grant = cookie === undefined ? undefined : await sessions.end(cookie).catch(report)
    // Even when our session had lapsed: the provider's would sign the next person in as this one.
    const url = await provider.logoutUrl(`${origin}/signed-out`, grant).catch(report)
    return reply.redirect(url?.href ?? '/signed-out')
  })
}
