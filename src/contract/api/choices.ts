import { Type, type Static } from 'typebox'
import { IdParams, Labels, questionFields } from './common.ts'

const scalars = [Type.String({ maxLength: 4096 }), Type.Number(), Type.Boolean()] as const

export type ChoicesRequest = Static<typeof ChoicesRequest>
export const ChoicesRequest = Type.Object({
  ...questionFields,
  filter: Type.Optional(
    Type.Record(Type.String(), Type.Union([...scalars, Type.Array(Type.Union([...scalars]), { maxItems: 1000 })]), {
      description: "By column of the directive's `filter`: the answer that it selects, or a list of several",
    }),
  ),
  search: Type.Optional(Type.String({ maxLength: 1000, description: 'Words of a label in any language, or a value' })),
})

const Choices = Type.Array(Type.Object({ value: Type.String(), labels: Labels }))

export type ChoicesReply = Static<typeof ChoicesReply>
export const ChoicesReply = Type.Object({ choices: Choices, hasMore: Type.Boolean() })

export const Chosen = Type.Record(Type.String(), Choices, {
  description: 'By pointer: the labels that answers from a list had when they were sent',
})

export const LIST_CHOICES = {
  tags: ['Forms'],
  summary: 'The first 100 choices of a question with `__choices`, or of a search among them',
  params: IdParams,
  body: ChoicesRequest,
  response: { 200: ChoicesReply },
}
