import fastifyStatic from '@fastify/static'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { basename, dirname, join } from 'node:path'
import { hasBuiltApp } from '../settings/app-settings.ts'
import type { Settings } from '../settings/settings.ts'
import { API_PREFIX, type App } from './app-type.ts'
import { notFound, Refusal } from './problems.ts'
import { CSP, INERT_POLICY, studioPolicy } from './security-headers.ts'

const PAGES = ['/', '/signed-out', '/forms/*', '/submissions', '/submissions/*']
const FOR_EVER = 'public, max-age=31536000, immutable'
/** A plain file name. No folder but `assets` is served, which keeps the example forms' sources out of reach. */
const ROOT_FILE = /^\/[\w-][\w.-]*\.(?!html$|br$|gz$)\w+$/

export const wantsHtml = (accept?: string) => accept?.includes('text/html') ?? false

/** The built app. All of it is public: the page after a sign-in is asked for without the Strict cookie. */
export async function pageRoutes(app: App, settings: Settings) {
  const { dir, config, logoFile } = settings.app
  const options = { schema: { hide: true } }
  await app.register(fastifyStatic, { serve: false, preCompressed: true, cacheControl: false, dotfiles: 'ignore' })

  function send(reply: FastifyReply, name: string, folder = dir, caching = 'no-cache') {
    return reply.headers({ 'cache-control': caching, vary: 'accept-encoding' }).sendFile(name, folder)
  }

  function sendShell(_request: FastifyRequest, reply: FastifyReply) {
    if (hasBuiltApp(dir)) return send(reply, 'index.html')
    throw new Refusal(404, 'no_app', 'The app has not been built. Run `npm run build`, or set APP_DIR.')
  }

  for (const path of PAGES) app.get(path, options, sendShell)

  const studio = studioPolicy(settings)
  for (const path of ['/studio', '/studio/']) {
    app.get(path, options, (_request, reply) => send(reply.header(CSP, studio), 'studio/index.html'))
  }

  app.get<{ Params: { '*': string } }>('/assets/*', options, (request, reply) => {
    const name = request.params['*']
    if (!/^[^./\\\p{Cc}][^/\\\p{Cc}]{0,200}$/u.test(name)) throw notFound()
    return send(reply, name, join(dir, 'assets'), FOR_EVER)
  })

  app.get('/config.json', options, (_request, reply) =>
    reply.header('cache-control', 'no-cache').send({ ...config, maxUploadBytes: settings.uploads.maxBytes }),
  )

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
    if (!isPage || path.startsWith(`${API_PREFIX}/`) || path.startsWith('/studio')) throw notFound()
    // The app has a page that says so in the citizen's language.
    return sendShell(request, reply.code(404))
  })
}
