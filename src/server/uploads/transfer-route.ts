import type { IncomingMessage } from 'node:http'
import { Type } from 'typebox'
import type { App } from '../http/app-type.ts'
import { Refusal } from '../http/problems.ts'
import { IdParams } from '../http/shapes.ts'
import { digest } from '../secrets.ts'
import type { Services } from '../services.ts'
import { settle } from './arrival.ts'
import { newFileKey } from './file-store.ts'
import { declaredType } from './media-type.ts'
import { transferType } from './presign.ts'

const TRANSFER = {
  tags: ['Uploads'],
  summary: 'The presigned address of the folder store, whose token is the permission',
  security: [],
  params: IdParams,
  querystring: Type.Object({ token: Type.Optional(Type.String()) }),
  response: { 204: Type.Null({ description: 'The file is on disk' }) },
}

const notAsSigned = (detail: string) => new Refusal(403, 'not_as_signed', detail)
const wrongSize = (size: number) => notAsSigned(`This address takes exactly ${size} bytes.`)
const alreadyUploaded = () => new Refusal(409, 'already_uploaded', 'This file has arrived, and cannot be replaced.')

/** Stands in for a bucket when files are kept in a folder. */
export function transferRoute(app: App, services: Services) {
  const { store, files } = services
  if (files.kind !== 'local') return
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', (_request, _body, done) => done(null))
  // What is left of a refused file is read and dropped, so that its sender gets the reply and not a broken pipe.
  app.addHook('onResponse', async (request) => void request.raw.resume())

  app.put('/uploads/:id/content', { schema: TRANSFER }, async ({ params, query, headers, raw }, reply) => {
    const upload = await store.uploads.find(params.id)
    if (!upload || upload.token_digest !== digest(query.token ?? '')) throw notAsSigned('This address is not valid.')
    if (upload.file_key) throw alreadyUploaded()
    if (Date.now() >= upload.url_expires_at) throw new Refusal(403, 'expired', 'This address has expired.')
    if (Number(headers['content-length'] ?? upload.size) !== upload.size) throw wrongSize(upload.size)
    if (transferType(declaredType(headers['content-type'] ?? '')) !== transferType(upload.type)) {
      throw notAsSigned(`This address takes the Content-Type ${transferType(upload.type)}.`)
    }

    const key = newFileKey(upload.id)
    await files.write(key, exactly(upload.size, raw))
    const outcome = await settle(services, upload, key)
    if (outcome === 'wrong type') throw new Refusal(415, 'file_type', "The file's content is not of an accepted type.")
    if (outcome === 'too late') throw alreadyUploaded()
    return reply.code(204).send(null)
  })
}

/** Counts for itself, since a proxy may pass a body on without its length. */
async function* exactly(size: number, request: IncomingMessage): AsyncIterable<Uint8Array> {
  let received = 0
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>) {
      received += chunk.length
      if (received > size) break
      yield chunk
    }
  } catch {
    throw new Refusal(400, 'bad_request', 'The transfer was broken off.')
  }
  if (received !== size) throw wrongSize(size)
}
