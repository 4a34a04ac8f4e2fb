import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'

export type Handler = (request: IncomingMessage, response: ServerResponse, url: URL) => unknown

/** An HTTP server on loopback, which lasts as long as the current test. Returns its origin. */
export async function standIn(handle: Handler): Promise<string> {
  const server = createServer((request, response) => handle(request, response, new URL(request.url ?? '', origin)))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  onTestFinished(() => void server.close().closeAllConnections())
  return origin
}

export function json(response: ServerResponse, body: unknown, status = 200): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
}

export function redirect(response: ServerResponse, location: string, status = 302): void {
  response.writeHead(status, { location }).end()
}

/** A server of our own that hangs up on every request. */
export const deadService = () => standIn((request) => request.socket.destroy())
