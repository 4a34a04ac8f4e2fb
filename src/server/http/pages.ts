import fastifyStatic from '@fastify/static'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { basename, dirname, join } from 'node:path'
import { APP_ROUTES, SEPARATE_PAGES } from '../../contract/pages.ts'
import { EDITOR_POLICY, INERT_POLICY } from '../../contract/security-policy.ts'
import { hasBuiltApp } from '../settings/app-settings.ts'
import type { Settings } from '../settings/settings.ts'
import { API_PREFIX, type App } from './app-type.ts'
import { notFound, ProblemError } from './problems.ts'
import { publicConfig } from './public-config.ts'
import { CSP, pagePolicy } from './security-headers.ts'

const CACHE_IMMUTABLE = 'public, max-age=31536000, immutable'
/** A plain file name. No folder but `assets` is served, which keeps the example forms' sources out of reach. */
const ROOT_FILE = /^\/[\w-][\w.-]*\.(?!html$|br$|gz$)\w+$/

export const wantsHtml = (accept?: string) => accept?.includes('text/html') ?? false

/** Sends the page that was asked for as HTML. False, with nothing sent, where the shell has to do. */
export type SendRendered = (request: FastifyRequest, reply: FastifyReply) => Promise<boolean>

/** The built app, all of which is public. Its shell can start any address, and is always to be had at `/`. */
export async function pageRoutes(app: App, settings: Settings, sendRendered?: SendRendered) {
  const { dir, config, logoFile, corrections } = settings.app
  const options = { schema: { hide: true } }
  await app.register(fastifyStatic, { serve: false, preCompressed: true, cacheControl: false, dotfiles: 'ignore' })

  function send(reply: FastifyReply, name: string, folder = dir, caching = 'no-cache') {
    return reply.headers({ 'cache-control': caching, vary: 'accept-encoding' }).sendFile(name, folder)
  }

  function sendShell(_request: FastifyRequest, reply: FastifyReply) {
    if (hasBuiltApp(dir)) return send(reply, 'index.html')
    throw new ProblemError(404, 'no_app', 'The app has not been built. Run `npm run build`, or set APP_DIR.')
  }

  for (const path of APP_ROUTES) {
    app.get(path, options, async (request, reply) =>
      (await sendRendered?.(request, reply)) ? reply : sendShell(request, reply),
    )
  }

  for (const { name, hasSubpaths, isEditor } of SEPARATE_PAGES) {
    const policy = pagePolicy(settings, isEditor ? EDITOR_POLICY : {})
    for (const path of [`/${name}`, hasSubpaths ? `/${name}/*` : `/${name}/`]) {
      app.get(path, options, (_request, reply) => send(reply.header(CSP, policy), `${name}/index.html`))
    }
  }

  app.get<{ Params: { '*': string } }>('/assets/*', options, (request, reply) => {
    const name = request.params['*']
    if (!/^[^./\\\p{Cc}][^/\\\p{Cc}]{0,200}$/u.test(name)) throw notFound()
    return send(reply, name, join(dir, 'assets'), CACHE_IMMUTABLE)
  })

  app.get('/config.json', options, (_request, reply) =>
    reply.header('cache-control', 'no-cache').send(publicConfig(settings)),
  )

  for (const [language, namespaces] of Object.entries(corrections ?? {})) {
    for (const [namespace, texts] of Object.entries(namespaces)) {
      app.get(`/locales/${language}/${namespace}.json`, options, (_request, reply) =>
        reply.header('cache-control', 'no-cache').send(texts),
      )
    }
  }

  if (logoFile && config.office?.logo) {
    app.get(config.office.logo, options, (_request, reply) =>
      send(reply.header(CSP, INERT_POLICY), basename(logoFile), dirname(logoFile), 'public, max-age=3600'),
    )
  }

  app.get<{ Params: { name: string } }>('/:name', options, (request, reply) => {
    const { name } = request.params
    return ROOT_FILE.test(`/${name}`) ? send(reply, name) : reply.callNotFound()
  })

  app.setNotFoundHandler((request, reply) => {
    const path = request.url.split('?')[0] ?? ''
    const isPage = request.method === 'GET' && wantsHtml(request.headers.accept) && !path.includes('.')
    const isSeparate = SEPARATE_PAGES.some(({ name }) => path.startsWith(`/${name}`))
    if (!isPage || isSeparate || path.startsWith(`${API_PREFIX}/`)) throw notFound()
    // The app has a page that says so in the citizen's language.
    return sendShell(request, reply.code(404))
  })
}
