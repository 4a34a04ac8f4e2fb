import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Catalogue } from '../../locales/keys.ts'
import { OFFICE_PATH, SIGNED_OUT_PATH } from '../../contract/pages.ts'
import { bearerVerifier } from '../auth/bearer.ts'
import { discover, untilLoaded } from '../auth/discovery.ts'
import { acceptForms, formOf } from '../auth/form-body.ts'
import { loopbackOrigin } from '../auth/navigation.ts'
import { oidcProvider } from '../auth/oidc.ts'
import type { Provider } from '../auth/provider.ts'
import type { App } from '../http/app-type.ts'
import { listeningOrigin } from '../http/listening-origin.ts'
import type { Log } from '../log.ts'
import type { Store } from '../store/store.ts'
import { DEMO } from './demo-clients.ts'
import { MAX_NAME_LENGTH, namePage, PAGE_STYLES, type Purpose } from './name-page.ts'

function typedName(request: FastifyRequest): string | undefined {
  const name = (formOf(request).get('name') ?? '').replace(/[\s\p{Cc}]+/gu, ' ').trim()
  return name && name.length <= MAX_NAME_LENGTH ? name.normalize() : undefined
}

function askForName(reply: FastifyReply, purpose: Purpose, uiLocales: string, corrections?: Catalogue) {
  const isRefused = reply.request.method === 'POST'
  return reply
    .code(isRefused ? 422 : 200)
    .type('text/html; charset=utf-8')
    .send(namePage(purpose, uiLocales, isRefused, corrections))
}

/** Mounts the demo identity provider under /demo, and connects the BFF to it over HTTP like to any other. */
export function demoAuthentication(app: App, records: Store['records'], log: Log, corrections?: Catalogue) {
  // The issuer holds the port, which is known only once the server listens.
  const issuer = () => listeningOrigin(app) + DEMO.path
  const embedded = untilLoaded(async () => (await import('./demo-provider.ts')).createDemoProvider(issuer(), records))

  app.register(async (demo) => {
    const hidden = { schema: { hide: true } }
    // A proxy, or a name that was pointed at 127.0.0.1, must not put the demo before the public.
    demo.addHook('onRequest', async (request) => void loopbackOrigin(request))

    demo.get(`${DEMO.path}/sign-in.css`, hidden, (_request, reply) => reply.type('text/css').send(PAGE_STYLES))

    acceptForms(demo)
    demo.route({
      ...hidden,
      method: ['GET', 'POST'],
      url: `${DEMO.path}/sign-in/:uid`,
      async handler(request, reply) {
        const signIn = await (await embedded()).signInUnderWay(request.raw, reply.raw)
        if (!signIn) return reply.redirect('/?error=invalid_state', 303)
        const name = typedName(request)
        return name
          ? reply.redirect(await signIn.finish(name), 303)
          : askForName(reply, 'signIn', signIn.uiLocales, corrections)
      },
    })
    demo.route({
      ...hidden,
      method: ['GET', 'POST'],
      url: `${DEMO.path}/sign-out`,
      async handler(request, reply) {
        const name = typedName(request)
        if (!name) return askForName(reply, 'signOut', request.headers['accept-language'] ?? '', corrections)
        await (await embedded()).signOut(name)
        return reply.redirect(SIGNED_OUT_PATH, 303)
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
  const metadata = untilLoaded(async () => discover(new URL(await readyIssuer()))())
  const discovery = Object.assign(metadata, { reload: metadata })
  const client = oidcProvider({ ...DEMO.bff, promptConsent: true }, discovery, new URL('http://localhost'), log)
  const provider: Provider = {
    ...client,
    // The page is shown on the name that the user typed, which need not be the one that the server reached itself by.
    async authorizationUrl(attempt) {
      const { pathname, search } = await client.authorizationUrl(attempt)
      return new URL(pathname + search, attempt.origin)
    },
    // The sample citizen's e-mail address is for forms, and is not the user's own to show.
    async finish(attempt, query) {
      const { claims, ...identity } = await client.finish(attempt, query)
      return { ...identity, claims: { sub: claims.sub, name: claims.name } }
    },
    homeOf: (user) => (user === DEMO.staff ? OFFICE_PATH : undefined),
    // It keeps no session in the browser, so there is none to end.
    logoutUrl: async (returnUrl) => new URL(returnUrl),
  }
  const findIssuer = () => readyIssuer().then((url) => ({ issuer: url, jwksUrl: new URL(`${url}/jwks`) }))
  return { provider, verifyBearer: bearerVerifier([DEMO.audience], findIssuer, log) }
}
