import type { IncomingMessage } from 'node:http'
import { finished, PassThrough } from 'node:stream'
import { TRANSFER_FILE } from '../../contract/api/uploads.ts'
import type { App } from '../http/app-type.ts'
import { ProblemError } from '../http/problems.ts'
import { keyedMutex } from '../mutex.ts'
import { digest } from '../secrets.ts'
import type { Services } from '../services.ts'
import { settle } from './arrival.ts'
import { newFileKey } from './file-store.ts'
import { declaredType } from './media-type.ts'
import { transferType } from './presign.ts'
import { fileRefused } from './refusals.ts'

const notAsSigned = (detail: string) => new ProblemError(403, 'not_as_signed', detail)
const wrongSize = (size: number) => notAsSigned(`This address takes exactly ${size} bytes.`)
const alreadyUploaded = () =>
  new ProblemError(409, 'already_uploaded', 'This file has arrived, and cannot be replaced.')
const superseded = () =>
  new ProblemError(409, 'superseded', 'A later transfer to this address took the place of this one.')

/** Stands in for a bucket when files are kept in a folder. */
export function transferRoute(app: App, services: Services) {
  const { store, files } = services
  if (files.kind !== 'local') return
  const latestOnly = latestTransferOnly()
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', (_request, _body, done) => done(null))
  // What is left of a refused file is read and dropped, so that its sender gets the reply and not a broken pipe.
  app.addHook('onResponse', async (request) => void request.raw.resume())

  app.put('/uploads/:id/content', { schema: TRANSFER_FILE }, async ({ params, query, headers, raw }, reply) => {
    const upload = await store.uploads.find(params.id)
    if (!upload || upload.token_digest !== digest(query.token ?? '')) throw notAsSigned('This address is not valid.')
    if (upload.file_key) throw alreadyUploaded()
    if (Date.now() >= upload.url_expires_at) throw new ProblemError(403, 'expired', 'This address has expired.')
    if (Number(headers['content-length'] ?? upload.size) !== upload.size) throw wrongSize(upload.size)
    if (transferType(declaredType(headers['content-type'] ?? '')) !== transferType(upload.type)) {
      throw notAsSigned(`This address takes the Content-Type ${transferType(upload.type)}.`)
    }

    await latestOnly(upload.id, async (signal) => {
      if ((await store.uploads.find(upload.id))?.file_key) throw alreadyUploaded()
      const key = newFileKey(upload.id)
      await files.write(key, exactly(upload.size, raw, signal))
      const outcome = await settle(services, upload, key)
      if (outcome === 'too late') throw alreadyUploaded()
      if (outcome !== 'settled') throw fileRefused(outcome)
    })
    return reply.code(204).send(null)
  })
}

/**
 * The quota counts an address once, so only one transfer to it may be on the disk. It is the latest, since a retry
 * comes while the connection that failed still looks open from here.
 */
function latestTransferOnly() {
  const latest = new Map<string, AbortController>()
  const oneAtATime = keyedMutex()
  return async (id: string, transfer: (signal: AbortSignal) => Promise<void>) => {
    const controller = new AbortController()
    latest.get(id)?.abort()
    latest.set(id, controller)
    try {
      await oneAtATime(id, () => transfer(controller.signal))
    } finally {
      if (latest.get(id) === controller) latest.delete(id)
    }
  }
}

/** Counts for itself, since a proxy may pass a body on without its length. */
async function* exactly(size: number, request: IncomingMessage, signal: AbortSignal): AsyncIterable<Uint8Array> {
  // Ending this stream, unlike the request's own, leaves the connection open for the reply.
  const body = request.pipe(new PassThrough({ signal }))
  finished(request, (error) => error && body.destroy(error))
  let received = 0
  try {
    for await (const chunk of body as AsyncIterable<Uint8Array>) {
      received += chunk.length
      if (received > size) break
      yield chunk
    }
  } catch {
    throw signal.aborted ? superseded() : new ProblemError(400, 'bad_request', 'The transfer was broken off.')
  } finally {
    request.unpipe(body)
  }
  if (received !== size) throw wrongSize(size)
}
