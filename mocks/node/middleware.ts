import { getResponse, type RequestHandler } from 'msw'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { notFound } from '../route.ts'

export type Middleware = (incoming: IncomingMessage, outgoing: ServerResponse, next: (error?: unknown) => void) => void

/** Serves msw handlers over HTTP, since a service worker can neither answer a navigation nor set an HttpOnly cookie. */
export function handlersMiddleware(handlers: RequestHandler[]): Middleware {
  async function answer(incoming: IncomingMessage, outgoing: ServerResponse, next: () => void) {
    const isApi = incoming.url?.startsWith('/api/')
    const response = (await getResponse(handlers, await toRequest(incoming))) ?? (isApi ? notFound() : undefined)
    if (!response) next()
    // Chromium silently repeats a request whose connection closes before any byte of a reply.
    else if (response.type === 'error') incoming.socket.end('The mocks cut this connection.')
    else
      outgoing.writeHead(response.status, [...response.headers].flat()).end(Buffer.from(await response.arrayBuffer()))
  }
  return (incoming, outgoing, next) => void answer(incoming, outgoing, next).catch(next)
}

async function toRequest(incoming: IncomingMessage): Promise<Request> {
  const { method = 'GET', url = '/' } = incoming
  const headers = Object.entries(incoming.headers)
    .filter(([name]) => !name.startsWith(':'))
    .map(([name, value]): [string, string] => [name, String(value)])
  const body = method === 'GET' || method === 'HEAD' ? undefined : new Uint8Array(await buffer(incoming))
  return new Request(`http://${incoming.headers.host}${url}`, { method, headers, body })
}
