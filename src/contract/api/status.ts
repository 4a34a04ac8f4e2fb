import { Type, type Static } from 'typebox'
import { MAX_MESSAGE_LENGTH, MAX_RETURNED_QUESTIONS, STATUSES } from '../../core/runtime.ts'
import { IdParams, Instant } from './common.ts'

/** The OAuth scope of a token that may change the status of any submission. */
export const OFFICE_WRITE_SCOPE = 'submissions.write'

export const StatusSchema = Type.Enum([...STATUSES], { type: 'string' })
export const Pointer = Type.String({ maxLength: 4096, pattern: '^(/([^/~]|~[01])*)*$' })
export const Owed = Type.Array(Type.String(), {
  description: 'The pointers of files that were promised and not yet sent',
})

export const StatusRequest = Type.Object({
  status: StatusSchema,
  message: Type.Optional(
    Type.String({ maxLength: MAX_MESSAGE_LENGTH, description: 'Plain text. A return and a rejection need it' }),
  ),
  pointers: Type.Optional(
    Type.Array(Pointer, { maxItems: MAX_RETURNED_QUESTIONS, description: 'The questions to mend, for a return' }),
  ),
})

export const History = Type.Array(Type.Object({ ...StatusRequest.properties, at: Instant }), {
  description: 'Oldest first',
})

export const stateFields = { status: StatusSchema, revision: Type.Integer({ description: 'From 1' }), owed: Owed }

export type StatusReply = Static<typeof StatusReply>
export const StatusReply = Type.Object({
  id: Type.String(),
  reference: Type.String(),
  status: StatusSchema,
  revision: stateFields.revision,
  history: History,
})

export const ifUnchanged = {
  'if-match': Type.Optional(
    Type.String({ description: 'The ETag of the submission as last seen. 412 if it has changed' }),
  ),
}

export const CHANGE_STATUS = {
  tags: ['Submissions'],
  summary: 'Change the status: the owner to `withdrawn`, and the office to any other. The reply has the new ETag',
  description: `The office is the form's staff, or a token with the scope \`${OFFICE_WRITE_SCOPE}\`.`,
  params: IdParams,
  headers: Type.Object(ifUnchanged),
  body: StatusRequest,
  response: { 200: StatusReply },
}
