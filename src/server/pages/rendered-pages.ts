import type { FastifyRequest } from 'fastify'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { PageAssets } from '../../contract/rendered-page.ts'
import type { SignIn } from '../auth/authentication.ts'
import { describeError } from '../errors.ts'
import { API_PREFIX, type App } from '../http/app-type.ts'
import { CompressedBody } from '../http/compressed.ts'
import type { SendRendered } from '../http/pages.ts'
import { ProblemError } from '../http/problems.ts'
import { CSP, pagePolicy } from '../http/security-headers.ts'
import type { Services } from '../services.ts'
import { hasBuiltApp, type AppSettings } from '../settings/app-settings.ts'
import { gatherPage } from './page-data.ts'
import { documentWriter, type PageTemplate } from './page-document.ts'
import { rememberLanguage } from './page-language.ts'
import { renderThread } from './render-thread.ts'

/** A few rows can ask a great many questions, so a page's size is known only once it is rendered. */
const LARGEST_PAGE_LENGTH = 1_000_000

/** With other paths, the app talks to another BFF, whose user this server cannot know from a page's request. */
const talksToUs = ({ config: { apiPrefix, auth } }: AppSettings) =>
  apiPrefix === API_PREFIX && auth.userinfo === '/auth/userinfo'

function readTemplate(appDir: string, rendererDir: string): PageTemplate | undefined {
  const read = (name: string) => readFileSync(join(rendererDir, name), 'utf8')
  if (!hasBuiltApp(appDir) || !existsSync(join(rendererDir, 'assets.json'))) return undefined
  return {
    shell: readFileSync(join(appDir, 'index.html'), 'utf8'),
    earlyScript: read('early.js').trim(),
    assets: JSON.parse(read('assets.json')) as PageAssets,
  }
}

/** Undefined for a deployment that is a single-page app throughout. */
export function renderedPages(app: App, services: Services, signIn?: SignIn): SendRendered | undefined {
  const { settings, log } = services
  const { dir, rendererDir, corrections } = settings.app
  const template = signIn && rendererDir && talksToUs(settings.app) && readTemplate(dir, rendererDir)
  if (!template) return undefined
  const writeDocument = documentWriter(template)
  if (!writeDocument)
    return void log.info(`Pages are not rendered on the server: ${dir} holds another build of the app`)

  // A build made since the start has other files than the template names.
  const shellTime = () => statSync(join(dir, 'index.html'), { throwIfNoEntry: false })?.mtimeMs
  const builtAt = shellTime()

  const thread = renderThread(pathToFileURL(join(rendererDir, 'render.js')), corrections)
  app.addHook('onClose', () => thread.stop())
  services.worker.onHeavyTask(thread.makeRoomFor)
  rememberLanguage(app, signIn.cookies)

  async function render(request: FastifyRequest, bff: SignIn) {
    const wanted = await gatherPage(services, bff, request)
    const page = wanted && (await thread.render(wanted))
    return page && page.html.length <= LARGEST_PAGE_LENGTH ? { wanted, page } : undefined
  }

  return async (request, reply) => {
    if (!request.url.startsWith('/forms/') || request.method !== 'GET') return false
    // A request with a token has come through another BFF.
    if (request.headers.authorization || shellTime() !== builtAt) return false
    const rendered = await render(request, signIn).catch((error: unknown) => {
      // The app meets the same refusal at the API, and explains it.
      if (!(error instanceof ProblemError))
        request.log.warn({ reason: describeError(error) }, 'A page was not rendered')
    })
    if (!rendered) return false
    const { wanted, page } = rendered
    if (signIn.cookies.language.read(request) !== wanted.data.language)
      signIn.cookies.language.set(reply, wanted.data.language)
    const { html, hashes } = writeDocument(wanted, page)
    reply.headers({ [CSP]: pagePolicy(settings, { hashes }), 'cache-control': 'private, no-store' })
    await new CompressedBody(html, 'text/html; charset=utf-8', 'once').send(reply)
    return true
  }
}
