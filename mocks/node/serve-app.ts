import { getResponse, type RequestHandler } from 'msw'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { separatePageAt } from '../../src/contract/pages.ts'
import { contentSecurityPolicy, EDITOR_POLICY } from '../../src/contract/security-policy.ts'
import { CURRENT_SCENARIO_PATH } from '../routes/choose-scenario.ts'
import { handlersMiddleware } from './middleware.ts'

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

export interface Listener {
  /** The origin, such as `http://127.0.0.1:40123`. */
  url: string
  close(): Promise<void>
}

/** Serves handlers on a free loopback port, and a built app as static files behind them. */
export async function serveApp(handlers: RequestHandler[], appDir: string): Promise<Listener> {
  const middleware = handlersMiddleware(handlers)
  const server = createServer((incoming, outgoing) =>
    middleware(incoming, outgoing, (error) => {
      if (error) outgoing.writeHead(500, { 'Content-Type': 'text/plain' }).end(String(error))
      else void sendFile(handlers, appDir, incoming, outgoing)
    }),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}

async function scenarioOf(handlers: RequestHandler[], { headers }: IncomingMessage): Promise<string | undefined> {
  const request = new Request(`http://127.0.0.1${CURRENT_SCENARIO_PATH}`, { headers: { cookie: headers.cookie ?? '' } })
  return (await getResponse(handlers, request))?.text()
}

async function sendFile(
  handlers: RequestHandler[],
  appDir: string,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  // Parsing resolves `..`, and the path is never decoded, so it cannot leave the folder.
  const { pathname } = new URL(`http://127.0.0.1${incoming.url}`)
  const page = separatePageAt(pathname.replace(/index\.html$/, ''))
  const file = extname(pathname) in MEDIA_TYPES ? pathname : join(page?.name ?? '', 'index.html')
  const bytes = await readFile(join(appDir, file)).catch(() => undefined)
  if (!bytes) return void outgoing.writeHead(404, { 'Content-Type': 'text/plain' }).end(`${file} is not in the build.`)
  const unsafeEval = extname(file) === '.html' && (await scenarioOf(handlers, incoming)) === 'no-validator'
  outgoing.writeHead(200, {
    'Content-Type': MEDIA_TYPES[extname(file)],
    'Content-Security-Policy': contentSecurityPolicy(page?.isEditor ? EDITOR_POLICY : { unsafeEval }),
    'Cache-Control': pathname.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
  })
  outgoing.end(bytes)
}
