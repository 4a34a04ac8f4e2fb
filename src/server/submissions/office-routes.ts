import { Type } from 'typebox'
import { OFFICE_SCOPE } from '../auth/require-caller.ts'
import type { App } from '../http/app-type.ts'
import { notFound, Refusal } from '../http/problems.ts'
import { Answers, IdParams, receiptFields, uploadFields } from '../http/shapes.ts'
import type { Services } from '../services.ts'
import { officeRecord } from './office-record.ts'

const MAX_LIMIT = 500

const Record = Type.Object({
  ...receiptFields,
  form: Type.String(),
  version: Type.String(),
  user: Type.String(),
  answers: Answers,
  files: Type.Array(Type.Object({ pointer: Type.String(), ...uploadFields })),
})

const PAGE = {
  tags: ['Submissions'],
  summary: "All of a form's submissions, oldest first",
  security: [{ bearer: [OFFICE_SCOPE] }],
  params: IdParams,
  querystring: Type.Object({
    after: Type.Optional(Type.String({ pattern: '^\\d{1,15}$', description: 'The `cursor` of the page before' })),
    limit: Type.Optional(
      Type.String({ pattern: '^[1-9]\\d*$', description: `100 unless given; at most ${MAX_LIMIT}` }),
    ),
  }),
  response: { 200: Type.Object({ submissions: Type.Array(Record), cursor: Type.String(), hasMore: Type.Boolean() }) },
}

export function officeRoutes(api: App, { store, forms }: Services) {
  api.get('/forms/:id/submissions', { schema: PAGE }, async ({ params, query, caller }) => {
    if (!caller.scopes.includes(OFFICE_SCOPE)) {
      const headers = { 'www-authenticate': `Bearer error="insufficient_scope", scope="${OFFICE_SCOPE}"` }
      throw new Refusal(403, 'insufficient_scope', `This needs a token with the scope ${OFFICE_SCOPE}.`, { headers })
    }
    // A form whose file is gone still has its submissions.
    if (!forms.find(params.id) && !(await store.formVersions.formIds()).includes(params.id)) throw notFound()
    const after = Number(query.after ?? 0)
    const limit = Math.min(Number(query.limit ?? 100), MAX_LIMIT)
    const found = await store.submissions.page(params.id, after, limit + 1)
    const page = found.slice(0, limit)
    return {
      submissions: page.map(officeRecord),
      cursor: String(page.at(-1)?.position ?? after),
      hasMore: found.length > limit,
    }
  })
}
