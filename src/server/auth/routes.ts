import type { FastifyReply, FastifyRequest } from 'fastify'
import { SIGNED_OUT_PATH } from '../../contract/pages.ts'
import { describeError, StorageUnavailable } from '../errors.ts'
import type { App } from '../http/app-type.ts'
import { randomToken } from '../secrets.ts'
import type { SignIn } from './authentication.ts'
import { browserOrigin, localPath, startedBy } from './navigation.ts'
import { errorFields, LoginRequired, providerErrorCode } from './provider-errors.ts'
import { CALLBACK_PATH, isUserId, type Attempt } from './provider.ts'
import { signedOut } from './require-caller.ts'

const addressOf = (request: FastifyRequest) => new URL(request.url, 'http://site.invalid')

// Link checkers and previews send HEAD, which must not use up a sign-in or end a session.
const navigation = (summary: string) => ({ exposeHeadRoute: false, schema: { summary, tags: ['Sign-in'] } })

/** Tells the app that the provider's own session could not be ended. */
const SIGNED_OUT_HERE_ONLY = `${SIGNED_OUT_PATH}?provider=signed-in`

function codeOf(error: unknown): string | undefined {
  if (error instanceof StorageUnavailable) return 'temporarily_unavailable'
  return error instanceof LoginRequired ? 'login_required' : providerErrorCode(error)
}

function fail(reply: FastifyReply, error: unknown, fallback: string) {
  const code = codeOf(error) ?? fallback
  const { reason, advice } = errorFields(error)
  reply.log.warn({ code, reason, advice }, 'A sign-in failed')
  return reply.redirect(`/?error=${code}`)
}

/** The BFF: the three routes that the app knows, and the provider's way back. */
export function signInRoutes(app: App, signIn: SignIn, baseUrl?: string) {
  const { provider, sessions, attempts, cookies, promptLogin } = signIn

  /** The time before which a session at the provider does not count, if there is one. */
  function authenticatedAfter(request: FastifyRequest, query: URLSearchParams): number | undefined {
    if (promptLogin === 'never') return undefined
    if (promptLogin === 'always' || query.get('prompt') === 'login') return Date.now()
    const signedOutAt = cookies.signedOutAt.read(request)
    return signedOutAt === undefined ? undefined : Math.min(Number(signedOutAt), Date.now())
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
      const { attempt, longPath } = attempts.begin(browser, {
        origin,
        returnTo: localPath(query.get('returnTo')),
        uiLocales: /^[\w -]{1,60}$/.exec(query.get('ui_locales') ?? '')?.[0].replace(/\bnkb\b/, 'kmr-Arab'),
        isRetry: query.has('retry'),
        authenticatedAfter: authenticatedAfter(request, query),
      })
      const url = await provider.authorizationUrl(attempt)
      cookies.signIn.set(reply, browser)
      if (longPath) cookies.longPath.set(reply, longPath)
      return reply.redirect(url.href)
    } catch (error) {
      return fail(reply, error, 'temporarily_unavailable')
    }
  })

  app.get(CALLBACK_PATH, navigation("The provider's redirect address"), async (request, reply) => {
    const { search, searchParams } = addressOf(request)
    const longPath = cookies.longPath.read(request)
    let attempt: Attempt | undefined
    try {
      attempt = await attempts.take(cookies.signIn.read(request) ?? '', searchParams.get('state') ?? '', longPath)
      if (!attempt) return fail(reply, 'The callback was used, late, or from another browser', 'invalid_state')
      const identity = await provider.finish(attempt, search)
      if (!isUserId(identity.claims.sub)) throw new Error("The provider's user id is empty, too long or not text")
      const session = await sessions.start(identity)
      cookies.session.set(reply, session)
      cookies.pagePass.set(reply, sessions.pagePass(session))
      if (cookies.signedOutAt.read(request)) cookies.signedOutAt.clear(reply)
      if (longPath) cookies.longPath.clear(reply)
      const returnTo = localPath(attempt.returnTo)
      const isFromHome = returnTo.split('?')[0] === '/'
      return reply.redirect((isFromHome && provider.homeOf?.(identity.claims.sub)) || returnTo)
    } catch (error) {
      if (attempt) await attempts.fail(attempt).catch(() => undefined)
      const cure = attempt && !attempt.isRetry && provider.isCuredByLogout(error) && (await startOver(attempt))
      if (!cure) return fail(reply, error, 'sign_in_failed')
      request.log.warn(errorFields(error), "A sign-in failed, and starts over at the provider's logout")
      return reply.redirect(cure.href)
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
    // The provider's session may outlive what follows, so the next sign-in has to ask. One under way would not.
    cookies.signedOutAt.set(reply, String(Date.now()))
    cookies.signIn.clear(reply)
    // An old browser that withholds the cookie may be following another site's link.
    if (starter === 'unknown' && !cookie) return reply.redirect(SIGNED_OUT_PATH)

    const report = (error: unknown) => void request.log.warn({ reason: describeError(error) }, 'A logout was cut short')
    cookies.session.clear(reply)
    cookies.pagePass.clear(reply)
    const grant = cookie === undefined ? undefined : await sessions.end(cookie).catch(report)
    const [url] = await Promise.all([
      // Even when our session had lapsed: the provider's would let the next person into its other services.
      provider.logoutUrl(`${origin}/signed-out`, grant).catch(report),
      grant && sessions.revoke(grant),
    ])
    return reply.redirect(url?.href ?? SIGNED_OUT_HERE_ONLY)
  })
}
