// Each file in this folder holds one resource's schemas. They check requests in the server and the mocks, write the
// server's replies, make the OpenAPI document, and give the app its types.
import { Type, type TObject } from 'typebox'

/** Control characters have no place in an id, and neither database stores a NUL. */
export const plainText = (maxLength: number) => Type.String({ minLength: 1, maxLength, pattern: '^\\P{Cc}*$' })

export const IdParams = Type.Object({ id: plainText(255) })
export const Labels = Type.Record(Type.String(), Type.String(), { description: 'Text by language key' })
export const Answers = Type.Unknown({ description: "As the form's schema describes them" })
export const Instant = Type.String({ description: 'RFC 3339, in UTC' })

/** Names a question. `rule` is for an answer that different branches treat differently. */
export const questionFields = {
  pointer: Type.String({ maxLength: 4096, description: 'The JSON Pointer of the answer' }),
  rule: Type.Optional(Type.String({ maxLength: 4096, description: 'The schema pointer of the directive' })),
}

/** A reply that is not JSON. */
export const bytesOf = (mediaType: string, description: string) => ({
  description,
  content: { [mediaType]: { schema: Type.Unsafe<unknown>({ type: 'string', format: 'binary' }) } },
})

/** For members that our server always sends, and that the app can do without behind another API. */
export function withRequired<Schema extends TObject>(schema: Schema, ...keys: (keyof Schema['properties'])[]): Schema {
  return { ...schema, required: [...schema.required, ...keys] }
}
