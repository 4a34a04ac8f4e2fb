import { HttpResponse, type HttpHandler } from 'msw'
import { START_PAGES_PATH } from '../../src/contract/pages.ts'
import { publicStartPage } from '../../src/contract/public-start-page.ts'
import { INERT_POLICY } from '../../src/contract/security-policy.ts'
import { imagePath, namedImages, type FormImage } from '../../src/core/tooling.ts'
import { formRoute, notFound, route } from '../route.ts'
import type { MockState } from '../state.ts'

/** The image at a path of the forms folder. */
export type MockImages = (path: string) => FormImage | undefined

export function imageRoutes(state: MockState, images: MockImages | undefined): HttpHandler[] {
  function imageReply(texts: object | undefined, { pathname }: URL): Response {
    const path = imagePath(pathname.replace(/^(?:\/api)?\/[^/]+\/[^/]+\/images\//, ''))
    const image = path && texts && namedImages(texts).has(path) && images?.(path)
    if (!image) return notFound()
    const headers = { 'Content-Type': image.type, 'Content-Security-Policy': INERT_POLICY }
    return new HttpResponse(image.bytes, { headers })
  }
  return [
    formRoute(state, 'get', '/images/*', ({ form, url }) => imageReply(form.document, url)),

    route(state, 'get', `${START_PAGES_PATH}/:id/images/*`, async ({ id, url }) => {
      const offered = await state.catalogue.find(id)
      return imageReply(offered && publicStartPage(id, offered.form)?.text, url)
    }),
  ]
}
