import type { App } from './app-type.ts'

/** Where this process can be reached from its own machine. */
export function listeningOrigin(app: App): string {
  const bound = app.server.address()
  if (bound === null || typeof bound === 'string') throw new Error('The server is not listening on a port')
  const host = ['0.0.0.0', '::'].includes(bound.address) ? '127.0.0.1' : bound.address
  return `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}`
}
