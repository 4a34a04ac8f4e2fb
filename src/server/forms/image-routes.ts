import type { FastifyReply } from 'fastify'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { GET_FORM_IMAGE, GET_START_PAGE_IMAGE } from '../../contract/api/images.ts'
import { entityTags } from '../../contract/entity-tags.ts'
import { START_PAGES_PATH } from '../../contract/pages.ts'
import { publicStartPage } from '../../contract/public-start-page.ts'
import { namedImages, readImage } from '../../core/tooling.ts'
import { INERT_POLICY } from '../../contract/security-policy.ts'
import type { App } from '../http/app-type.ts'
import { notFound } from '../http/problems.ts'
import { CSP } from '../http/security-headers.ts'
import type { Services } from '../services.ts'
import { openForm } from './open-form.ts'

/** Sends the image at `path` only if `texts` show it. */
async function sendImage(reply: FastifyReply, { settings }: Services, texts: object | undefined, path: string) {
  const image = texts && namedImages(texts).has(path) && readImage(fs, settings.formsDir, path)
  if (!image) throw notFound()
  const tag = createHash('sha256').update(image.bytes).digest('base64url')
  reply.headers({ [CSP]: INERT_POLICY, etag: `"${tag}"`, 'cache-control': 'private, max-age=300' })
  const isUnchanged = entityTags(reply.request.headers['if-none-match']).includes(tag)
  await (isUnchanged ? reply.code(304).send(null) : reply.type(image.type).send(image.bytes))
}

export function formImageRoute(api: App, services: Services) {
  api.get('/forms/:id/images/*', { schema: GET_FORM_IMAGE }, async (request, reply) => {
    const { compiled } = await openForm(services, request)
    await sendImage(reply, services, compiled.document, request.params['*'])
  })
}

export function startPageImageRoute(app: App, services: Services) {
  app.get(`${START_PAGES_PATH}/:id/images/*`, { schema: GET_START_PAGE_IMAGE }, async ({ params }, reply) => {
    const form = await services.forms.findLatest(params.id)
    const page = typeof form === 'object' ? publicStartPage(form.id, form.compiled) : undefined
    await sendImage(reply, services, page?.text, params['*'])
  })
}
