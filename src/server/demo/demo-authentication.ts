import { bearerVerifier } from '../auth/bearer.ts'
import { discover, untilLoaded } from '../auth/discovery.ts'
import { loopbackOrigin } from '../auth/navigation.ts'
import { oidcProvider } from '../auth/oidc.ts'
import type { Provider } from '../auth/provider.ts'
import type { App } from '../http/app-type.ts'
import { listeningOrigin } from '../http/listening-origin.ts'
import type { Log } from '../log.ts'
import type { Store } from '../store/store.ts'
import { DEMO } from './demo-clients.ts'
import { signInPage, SIGN_IN_STYLES } from './sign-in-page.ts'

const MAX_NAME_LENGTH = 100

/** Mounts the demo identity provider under /demo, and connects the BFF to it over HTTP like to any other. */
export function demoAuthentication(app: App, records: Store['records'], log: Log) {
  // The issuer holds the port, which is known only once the server listens.
  const issuer = () => listeningOrigin(app) + DEMO.path
  const embedded = untilLoaded(async () => (await import('./demo-provider.ts')).createDemoProvider(issuer(), records))

  app.register(async (demo) => {
    const hidden = { schema: { hide: true } }
    // A proxy, or a name that was pointed at 127.0.0.1, must not put the demo before the public.
    demo.addHook('onRequest', async (request) => void loopbackOrigin(request))

    demo.get(`${DEMO.path}/sign-in.css`, hidden, (_request, reply) => reply.type('text/css').send(SIGN_IN_STYLES))

    demo.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_request, body, done) =>
      done(null, body),
    )
    demo.route({
      ...hidden,
      method: ['GET', 'POST'],
      url: `${DEMO.path}/sign-in/:uid`,
      async handler(request, reply) {
        const signIn = await (await embedded()).signInUnderWay(request.raw, reply.raw)
        if (!signIn) return reply.redirect('/?error=invalid_state', 303)
        const typed = new URLSearchParams(String(request.body ?? '')).get('name') ?? ''
        const name = typed.replace(/[\s\p{Cc}]+/gu, ' ').trim()
        if (name && name.length <= MAX_NAME_LENGTH) return reply.redirect(await signIn.finish(name.normalize()), 303)
        const isRefused = request.method === 'POST'
        const page = signInPage(signIn.uiLocales, MAX_NAME_LENGTH, isRefused)
        return reply
          .code(isRefused ? 422 : 200)
          .type('text/html; charset=utf-8')
          .send(page)
      },
    })

    demo.register(async (protocol) => {
      // The provider reads request bodies itself.
      protocol.removeAllContentTypeParsers()
      protocol.addContentTypeParser('*', (_request, _body, done) => done(null))
      protocol.all(`${DEMO.path}/*`, hidden, async (request, reply) => {
        const { handle } = await embedded()
        reply.hijack()
        await handle(request.raw, reply.raw)
      })
    })
  })

  // Loading the provider and making its key can take longer, on a slow machine, than a call to a provider may.
  const readyIssuer = () => embedded().then(issuer)
  const discovery = untilLoaded(async () => discover(new URL(await readyIssuer()))())
  const client = oidcProvider(DEMO.bff, discovery, new URL('http://localhost'))
  const provider: Provider = {
    ...client,
    // The page is shown on the name that the user typed, which need not be the one that the server reached itself by.
    async authorizationUrl(attempt) {
      const { pathname, search } = await client.authorizationUrl(attempt)
      return new URL(pathname + search, attempt.origin)
    },
  }
  const findIssuer = () => readyIssuer().then((url) => ({ issuer: url, jwksUrl: new URL(`${url}/jwks`) }))
  return { provider, verifyBearer: bearerVerifier([DEMO.audience], findIssuer, log) }
}
