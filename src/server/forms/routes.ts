import { Type } from 'typebox'
import type { App } from '../http/app-type.ts'
import { entityTags } from '../http/entity-tags.ts'
import { formFields, IdParams, Labels } from '../http/shapes.ts'
import type { Services } from '../services.ts'
import { sendValidator, VALIDATOR_ROUTE } from './downloads.ts'
import { openForm } from './open-form.ts'

const tags = ['Forms']

const LIST = {
  tags,
  summary: 'The forms that the caller may fill in',
  response: {
    200: Type.Object({
      forms: Type.Array(Type.Object({ id: Type.String(), labels: Labels, hasDraft: Type.Boolean() })),
    }),
  },
}

const FORM = {
  tags,
  summary: "A form's current version",
  params: IdParams,
  response: {
    200: Type.Object({ id: Type.String(), ...formFields }),
    304: Type.Null({ description: 'It is the one in `If-None-Match`' }),
  },
}

export function formRoutes(api: App, services: Services) {
  const { forms, store } = services

  api.get('/forms', { schema: LIST }, async ({ caller }) => {
    const [invited, drafts] = await Promise.all([
      store.invitations.formsOf(caller.user),
      store.drafts.formsOf(caller.user),
    ])
    const open = forms.list().filter(({ id, compiled }) => compiled.access !== 'invited' || invited.includes(id))
    return { forms: open.map(({ id, labels }) => ({ id, labels, hasDraft: drafts.includes(id) })) }
  })

  api.get('/forms/:id', { schema: FORM }, async (request, reply) => {
    const { tag, body } = (await openForm(services, request)).downloads().form
    reply.headers({ etag: `W/"${tag}"`, 'cache-control': 'private, no-cache' })
    await (entityTags(request.headers['if-none-match']).includes(tag) ? reply.code(304).send(null) : body.send(reply))
  })

  api.get('/forms/:id/validators/:file', { schema: { tags, ...VALIDATOR_ROUTE } }, async (request, reply) =>
    sendValidator(reply, request.params.file, (await openForm(services, request)).downloads().validator),
  )
}
