import { Type, type Static } from 'typebox'
import { Labels, withRequired } from './common.ts'

/** A wrong answer in a 422. `labels` is a validation service's own message. */
export type ServerError = Static<typeof ServerError>
export const ServerError = Type.Object({
  pointer: Type.String(),
  code: Type.String(),
  message: Type.String(),
  labels: Type.Optional(Labels),
})

/** An RFC 9457 problem. A 422 has `errors`, and the `version` of the form that judged the answers. */
export type Problem = Static<typeof Problem>
export const Problem = Type.Object({
  type: Type.Optional(Type.String()),
  title: Type.String(),
  status: Type.Integer(),
  code: Type.Optional(Type.String()),
  detail: Type.Optional(Type.String()),
  version: Type.Optional(Type.String()),
  submission: Type.Optional(Type.String({ description: 'The id of the submission that has already been made' })),
  errors: Type.Optional(Type.Array(ServerError)),
})

export const PROBLEM_REPLY = {
  description: 'An RFC 9457 problem',
  content: { 'application/problem+json': { schema: withRequired(Problem, 'code', 'detail') } },
}
