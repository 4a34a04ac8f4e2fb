import type { FastifyReply, FastifyRequest } from 'fastify'
import { STATUS_CODES } from 'node:http'
import type { Problem } from '../../contract/api/problems.ts'
import { LIMITS } from '../../core/runtime.ts'
import { errorCode, ScannerUnavailable, StorageUnavailable } from '../errors.ts'

const WORTH_DRAINING = 128 * 1024 * 1024

type Extras = Pick<Problem, 'errors' | 'version' | 'submission'> & { headers?: Record<string, string> }

/** A request that is turned down. Thrown anywhere, it is answered as an RFC 9457 problem. */
export class ProblemError extends Error {
  readonly status: number
  readonly code: string
  readonly extras: Extras

  constructor(status: number, code: string, detail: string, extras: Extras = {}) {
    super(detail)
    this.status = status
    this.code = code
    this.extras = extras
  }
}

/** Also the answer for what belongs to someone else, whose existence is nobody's business. */
export const notFound = () => new ProblemError(404, 'not_found', 'There is nothing at this address.')

function toProblemError(error: unknown): ProblemError | undefined {
  if (error instanceof ProblemError) return error
  if (error instanceof StorageUnavailable) {
    const headers = { 'retry-after': '5' }
    if (error instanceof ScannerUnavailable) {
      return new ProblemError(503, 'scanner_unavailable', 'Files cannot be scanned just now. Try again shortly.', {
        headers,
      })
    }
    return new ProblemError(503, 'unavailable', 'Storage is unreachable just now. Try again shortly.', { headers })
  }
  if (errorCode(error) === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return new ProblemError(
      413,
      'too_large',
      `The request is past the limit of ${LIMITS.answerBytes} bytes of answers.`,
    )
  }
  if (errorCode(error) === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') {
    return new ProblemError(415, 'not_json', 'Send the body as application/json.')
  }
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500
  return error instanceof Error && status < 500 ? new ProblemError(status, 'bad_request', error.message) : undefined
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const known = toProblemError(error)
  if (!known || error instanceof StorageUnavailable) request.log.error({ err: error }, 'A request failed')
  const { status, code, message, extras } = known ?? new ProblemError(500, 'internal', 'The server failed. Try again.')
  const { headers = {}, ...details } = extras
  const problem: Problem = { title: STATUS_CODES[status] ?? 'Error', status, code, detail: message, ...details }
  // A route may already have described the file that it was going to send.
  for (const name of ['content-disposition', 'content-encoding', 'content-length', 'etag']) reply.removeHeader(name)
  // Fastify hangs up on a body that it refuses, and a client that is still sending then sees a reset and no reply.
  if (Number(request.headers['content-length']) <= WORTH_DRAINING) reply.removeHeader('connection')
  void reply
    .code(status)
    .headers({ ...headers, 'cache-control': 'no-store' })
    .type('application/problem+json; charset=utf-8')
    .send(JSON.stringify(problem))
}
