import { Type } from 'typebox'
import { Answers, IdParams } from './common.ts'
import { AttachedFiles } from './revisions.ts'
import { stateFields } from './status.ts'
import { receiptFields, Verified } from './submissions.ts'
import { Chosen } from './choices.ts'

/** The OAuth scope of a token that may read all submissions. */
export const OFFICE_SCOPE = 'submissions.read'

export const MAX_PAGE_SIZE = 500

/** A form's staff come with the cookie, or with a token of their own that needs no scope. */
export const OFFICE_SECURITY: Record<string, string[]>[] = [{ bearer: [OFFICE_SCOPE] }, { session: [] }]

export const pageQuery = {
  after: Type.Optional(Type.String({ pattern: '^\\d{1,15}$', description: 'The `cursor` of the page before' })),
  limit: Type.Optional(
    Type.String({
      pattern: '^[1-9]\\d*$',
      description: `100 unless given; at most ${MAX_PAGE_SIZE}. Large ones end a page sooner`,
    }),
  ),
}

const OfficeRecord = Type.Object({
  ...receiptFields,
  form: Type.String(),
  version: Type.String(),
  user: Type.String(),
  answers: Answers,
  files: AttachedFiles,
  chosen: Type.Optional(Chosen),
  ...stateFields,
  verified: Verified,
})

export const LIST_FORM_SUBMISSIONS = {
  tags: ['Submissions'],
  summary: "All of a form's submissions, oldest first, each with its latest answers",
  security: OFFICE_SECURITY,
  params: IdParams,
  querystring: Type.Object(pageQuery),
  response: {
    200: Type.Object({ submissions: Type.Array(OfficeRecord), cursor: Type.String(), hasMore: Type.Boolean() }),
  },
}
