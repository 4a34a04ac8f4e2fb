import type { FastifyRequest } from 'fastify'
import type { App } from '../http/app-type.ts'

const MAX_FORM_BYTES = 64 * 1024

/** Lets the routes of `scope` take the body of an HTML form, which the rest of the server refuses. */
export function acceptForms(scope: App) {
  const options = { parseAs: 'string', bodyLimit: MAX_FORM_BYTES } as const
  scope.addContentTypeParser('application/x-www-form-urlencoded', options, (_request, body, done) => done(null, body))
}

export function formOf({ body }: FastifyRequest): URLSearchParams {
  return new URLSearchParams(typeof body === 'string' ? body : '')
}
