import { Type, type Static } from 'typebox'
import { IdParams, Labels, questionFields } from './common.ts'

export type CheckRequest = Static<typeof CheckRequest>
export const CheckRequest = Type.Object({ ...questionFields, value: Type.Unknown() })

export type CheckReply = Static<typeof CheckReply>
export const CheckReply = Type.Object({ valid: Type.Boolean(), labels: Type.Optional(Labels) })

export const CHECK_ANSWER = {
  tags: ['Forms'],
  summary: "Ask a question's validation service about one answer",
  params: IdParams,
  body: CheckRequest,
  response: { 200: CheckReply },
}
