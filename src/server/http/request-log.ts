import type { App } from './app-type.ts'

const ROUTINE = /^\/(assets\/|health$|status$)/

/** One line a request. The query is left out, since that is where codes and upload tokens travel. */
export function logRequests(app: App) {
  app.addHook('onResponse', (request, reply, done) => {
    const path = request.url.split('?')[0] ?? ''
    const line = { method: request.method, path, status: reply.statusCode, ms: Math.round(reply.elapsedTime) }
    request.log[reply.statusCode < 400 && ROUTINE.test(path) ? 'debug' : 'info'](line, 'request')
    done()
  })
}
