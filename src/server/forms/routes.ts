import { GET_FORM, GET_VALIDATOR, LIST_FORMS } from '../../contract/api/forms.ts'
import { entityTags } from '../../contract/entity-tags.ts'
import { pickClaims } from '../../core/tooling.ts'
import { CompressedBody, JSON_TYPE } from '../http/compressed.ts'
import type { App } from '../http/app-type.ts'
import type { Services } from '../services.ts'
import { sendValidator } from './downloads.ts'
import { openForm } from './open-form.ts'

export function formRoutes(api: App, services: Services) {
  const { forms, store } = services

  api.get('/forms', { schema: LIST_FORMS }, async ({ caller }) => {
    const [invited, drafts] = await Promise.all([
      store.invitations.formsOf(caller.user),
      store.drafts.formsOf(caller.user),
    ])
    const open = forms.list().filter(({ id, compiled }) => compiled.access !== 'invited' || invited.includes(id))
    return {
      forms: open.map(({ id, labels, compiled }) => ({
        id,
        labels,
        hasDraft: drafts.includes(id),
        ...(compiled.startPage && { hasStartPage: true }),
      })),
    }
  })

  api.get('/forms/:id', { schema: GET_FORM }, async (request, reply) => {
    const form = await openForm(services, request)
    // Answers may come back under this version after the form has changed. Housekeeping makes up for a failure.
    void store.formVersions.save(form).catch(() => undefined)
    const downloads = await form.downloads()
    const { claimNames } = form.compiled
    if (claimNames.length > 0) {
      // This reply is one person's, so it has no tag and stays under the `no-store` of all others.
      const personal = { ...downloads.reply, claims: pickClaims(request.caller.claims, claimNames) }
      return void (await new CompressedBody(JSON.stringify(personal), JSON_TYPE, 'once').send(reply))
    }
    const { tag, body } = downloads.form
    reply.headers({ etag: `W/"${tag}"`, 'cache-control': 'private, no-cache' })
    await (entityTags(request.headers['if-none-match']).includes(tag) ? reply.code(304).send(null) : body.send(reply))
  })

  api.get('/forms/:id/validators/:file', { schema: GET_VALIDATOR }, async (request, reply) => {
    const form = await openForm(services, request)
    await sendValidator(reply, request.params.file, (await form.downloads()).validator)
  })
}
