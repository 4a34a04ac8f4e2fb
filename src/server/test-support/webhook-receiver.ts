import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { Webhook } from 'standardwebhooks'
import type { SubmissionEvent } from '../../contract/api/events.ts'

type Respond = (response: ServerResponse, event: SubmissionEvent) => unknown

/**
 * An office's receiver on loopback, for Vitest or Playwright. It verifies each request with the specification's library.
 *
 *     const receiver = await startWebhookReceiver()
 *     const server = await startTestServer({ env: receiver.env })
 *     await expect.poll(() => receiver.events.map(({ type }) => type)).toEqual(['submission.received'])
 *     await receiver.stop()
 */
export async function startWebhookReceiver(respond: Respond = (response) => response.writeHead(204).end()) {
  const secret = `whsec_${randomBytes(32).toString('base64')}`
  const verifier = new Webhook(secret)
  const requests: { url?: string; headers: IncomingHttpHeaders; body: string }[] = []
  const events: SubmissionEvent[] = []

  const server = createServer((request, response) => {
    let body = ''
    request.setEncoding('utf8').on('data', (chunk: string) => (body += chunk))
    request.on('end', () => {
      requests.push({ url: request.url, headers: request.headers, body })
      let event
      try {
        event = verifier.verify(body, request.headers as Record<string, string>) as SubmissionEvent
      } catch {
        return void response.writeHead(401).end()
      }
      events.push(event)
      respond(response, event)
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/events?from=daxwaz`

  return {
    env: { WEBHOOKS__URL: url, WEBHOOKS__SECRET: secret },
    /** Every request, whether well signed or not. */
    requests,
    /** Of the requests that were well signed, in the order of their arrival. */
    events,
    stop: () => void server.close().closeAllConnections(),
  }
}
