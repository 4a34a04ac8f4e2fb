import { negotiate } from '@fastify/accept-negotiator'
import type { FastifyReply } from 'fastify'
import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'

const WORTH_COMPRESSING = 1024
const QUICK_AT_BEST_QUALITY = 128 * 1024

export const JSON_TYPE = 'application/json; charset=utf-8'

/** A reply's body, compressed off the main thread and at most once for each encoding. */
export class CompressedBody {
  readonly #plain: Buffer
  readonly #type: string
  readonly #quality: number
  readonly #encoded = new Map<string, Promise<Buffer>>()

  constructor(text: string, type: string, use: 'kept' | 'once') {
    this.#plain = Buffer.from(text)
    this.#type = type
    this.#quality = use === 'once' ? 4 : this.#plain.length <= QUICK_AT_BEST_QUALITY ? 11 : 5
  }

  async send(reply: FastifyReply): Promise<FastifyReply> {
    const accepted = reply.request.headers['accept-encoding'] ?? ''
    const encoding = this.#plain.length >= WORTH_COMPRESSING && negotiate(accepted, ['br', 'gzip'])
    reply.type(this.#type).header('vary', 'accept-encoding')
    if (!encoding) return reply.send(this.#plain)
    const encoded = this.#encoded.get(encoding) ?? this.#encode(encoding)
    this.#encoded.set(encoding, encoded)
    return reply.header('content-encoding', encoding).send(await encoded)
  }

  #encode(encoding: string): Promise<Buffer> {
    if (encoding === 'gzip') return promisify(gzip)(this.#plain)
    return promisify(brotliCompress)(this.#plain, { params: { [constants.BROTLI_PARAM_QUALITY]: this.#quality } })
  }
}
