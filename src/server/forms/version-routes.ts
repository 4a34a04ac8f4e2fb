import { GET_VERSION, GET_VERSION_VALIDATOR } from '../../contract/api/forms.ts'
import type { FormReply } from '../../contract/api/forms.ts'
import { publicDocument } from '../../core/tooling.ts'
import type { App } from '../http/app-type.ts'
import { CompressedBody, JSON_TYPE } from '../http/compressed.ts'
import { notFound } from '../http/problems.ts'
import type { Services } from '../services.ts'
import { sendValidator, validatorPath } from './downloads.ts'
import { findVersion } from './find-version.ts'
import { openForm } from './open-form.ts'

export function versionRoutes(api: App, services: Services) {
  async function openVersion(request: Parameters<typeof openForm>[1] & { params: { version: string } }) {
    const found = await findVersion(services.store, await openForm(services, request), request.params.version)
    if (!found) throw notFound()
    return found
  }

  api.get('/forms/:id/versions/:version', { schema: GET_VERSION }, async (request, reply) => {
    const { id, version, document, downloads } = await openVersion(request)
    const validator = validatorPath(
      `/forms/${encodeURIComponent(id)}/versions/${version}`,
      (await downloads()).validator,
    )
    const body: FormReply = { id, version, ...publicDocument(document), validator }
    await new CompressedBody(JSON.stringify(body), JSON_TYPE, 'once').send(reply)
  })

  api.get('/forms/:id/versions/:version/validators/:file', { schema: GET_VERSION_VALIDATOR }, async (request, reply) =>
    sendValidator(reply, request.params.file, (await (await openVersion(request)).downloads()).validator),
  )
}
