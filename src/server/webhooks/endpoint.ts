import { createHmac } from 'node:crypto'
import http from 'node:http'
import https from 'node:https'
import { urlToHttpOptions } from 'node:url'
import type { SubmissionEvent } from '../../contract/api/events.ts'
import { SECOND } from '../durations.ts'
import { describeError } from '../errors.ts'
import { PACKAGE } from '../package-info.ts'
import type { WebhookSettings } from '../settings/webhook-settings.ts'

const TIMEOUT_MS = 15 * SECOND
/** Under the five seconds after which many servers close an idle connection, perhaps just as it is used again. */
const IDLE_MS = 4 * SECOND

/** The office's receiver. This uses `node:http`, since `fetch` takes several times the processor for each request. */
export function webhookEndpoint({ url, keys }: WebhookSettings, timeoutMs = TIMEOUT_MS) {
  const client = url.protocol === 'https:' ? https : http
  const agent = new client.Agent({ keepAlive: true, timeout: IDLE_MS })
  const target = { ...urlToHttpOptions(url), method: 'POST', agent }

  function signedHeaders(id: string, body: string) {
    const timestamp = Math.floor(Date.now() / SECOND)
    const sign = (key: Buffer) => createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')
    return {
      'content-type': 'application/json',
      'user-agent': `Daxwaz/${PACKAGE.version}`,
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': keys.map((key) => `v1,${sign(key)}`).join(' '),
    }
  }

  return {
    /** Resolves with what went wrong, or with nothing for a 2xx. */
    post(event: SubmissionEvent): Promise<string | undefined> {
      const body = JSON.stringify(event)
      return new Promise((resolve) => {
        let status: number | undefined
        let failure = 'The connection was closed'
        const request = client.request({ ...target, headers: signedHeaders(event.id, body) }, (reply) => {
          status = reply.resume().statusCode
        })
        const timer = setTimeout(() => request.destroy(new Error('No answer in time')), timeoutMs)
        request.on('error', (error) => (failure = describeError(error)))
        request.on('close', () => {
          clearTimeout(timer)
          if (status === undefined) resolve(failure)
          else resolve(status >= 200 && status < 300 ? undefined : `HTTP ${status}`)
        })
        request.end(body)
      })
    },

    /** Breaks off the requests under way. */
    close: () => agent.destroy(),
  }
}
