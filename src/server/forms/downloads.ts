import type { FastifyReply } from 'fastify'
import { Type } from 'typebox'
import type { FormDocument } from '../../core/form.ts'
import { precompileValidator } from '../../core/validator/precompile.ts'
import { CompressedBody } from '../http/compressed.ts'
import { notFound } from '../http/problems.ts'
import { bytesOf, IdParams } from '../http/shapes.ts'
import { digest } from '../secrets.ts'

/** What many browsers fetch. `tag` is a hash of it. */
export interface Download {
  tag: string
  body: CompressedBody
}

export const shortHash = (text: string) => digest(text).slice(0, 16)

export function download(text: string, type: string): Download {
  return { tag: shortHash(text), body: new CompressedBody(text, type, 'kept') }
}

export function validatorDownload(document: FormDocument): Download {
  return download(precompileValidator(document), 'text/javascript; charset=utf-8')
}

/** A validator is named by its own hash, since a new release of Daxwaz may compile the same version differently. */
export const validatorPath = (owner: string, { tag }: Download) => `${owner}/validators/${tag}.js`

export const VALIDATOR_ROUTE = {
  summary: 'The compiled validator, at the path in `validator`',
  params: Type.Object({ ...IdParams.properties, file: Type.String() }),
  response: { 200: bytesOf('text/javascript', 'An ES module') },
}

export async function sendValidator(reply: FastifyReply, file: string, { tag, body }: Download): Promise<void> {
  if (file !== `${tag}.js`) throw notFound()
  await body.send(reply.header('cache-control', 'private, max-age=31536000, immutable'))
}
