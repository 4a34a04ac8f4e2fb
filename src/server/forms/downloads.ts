import type { FastifyReply } from 'fastify'
import type { FormDocument } from '../../core/runtime.ts'
import { CompressedBody } from '../http/compressed.ts'
import { notFound } from '../http/problems.ts'
import { digest } from '../secrets.ts'
import { validatorSource } from './validator-source.ts'

/** What many browsers fetch. `tag` is a hash of it. */
export interface Download {
  tag: string
  text: string
  body: CompressedBody
}

export const shortHash = (text: string) => digest(text).slice(0, 16)

export function download(text: string, type: string): Download {
  return { tag: shortHash(text), text, body: new CompressedBody(text, type, 'kept') }
}

export async function validatorDownload(document: FormDocument): Promise<Download> {
  return download(await validatorSource(document), 'text/javascript; charset=utf-8')
}

/** A validator is named by its own hash, since a new release of Daxwaz may compile the same version differently. */
export const validatorPath = (owner: string, { tag }: Download) => `${owner}/validators/${tag}.js`

export async function sendValidator(reply: FastifyReply, file: string, { tag, body }: Download): Promise<void> {
  if (file !== `${tag}.js`) throw notFound()
  await body.send(reply.header('cache-control', 'private, max-age=31536000, immutable'))
}
