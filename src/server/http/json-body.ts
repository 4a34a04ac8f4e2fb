import type { FastifyRequest } from 'fastify'
import { LIMITS } from '../../core/runtime.ts'
import type { App } from './app-type.ts'
import { blankDeepValues } from './deep-json.ts'
import { queueLargeBodies } from './large-bodies.ts'
import { ProblemError } from './problems.ts'

/** Room for the JSON around answers that are just within their limit. */
const ENVELOPE_BYTES = 4096

/** Takes JSON and nothing else, so that no HTML form on another site can post to the API through a BFF. */
export function acceptJsonOnly(app: App) {
  const utf8 = new TextDecoder('utf-8', { fatal: true })
  const options = { parseAs: 'buffer', bodyLimit: LIMITS.answerBytes + ENVELOPE_BYTES } as const
  const admit = queueLargeBodies(app)
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('application/json', options, async (request: FastifyRequest, body: Buffer) => {
    await admit(request, body)
    blankDeepValues(body)
    try {
      // Fastify's own parser refuses an empty DELETE, and answers to a question named `__proto__`.
      return body.length === 0 ? undefined : (JSON.parse(utf8.decode(body)) as unknown)
    } catch {
      throw new ProblemError(400, 'bad_request', 'The body is not JSON in UTF-8.')
    }
  })
}
