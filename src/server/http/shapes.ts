// The JSON of src/core/api.ts as schemas, which check requests, write replies and make the OpenAPI document.
import { Type } from 'typebox'
import type { JsonObject } from '../../core/json.ts'

/** Control characters have no place in an id, and neither database stores a NUL. */
export const plainText = (maxLength: number) => Type.String({ minLength: 1, maxLength, pattern: '^\\P{Cc}*$' })

export const IdParams = Type.Object({ id: plainText(255) })
export const Labels = Type.Record(Type.String(), Type.String(), { description: 'Text by language key' })
export const Answers = Type.Unknown({ description: "As the form's schema describes them" })
export const Instant = Type.String({ description: 'RFC 3339, in UTC' })
export const VersionedAnswers = Type.Object({ version: plainText(200), answers: Answers })

const Document = Type.Unsafe<JsonObject>({ type: 'object', additionalProperties: true })
export const formFields = {
  version: Type.String(),
  schema: Document,
  uiSchema: Type.Optional(Document),
  validator: Type.String({ description: 'A path under the API prefix' }),
}

export const questionFields = {
  pointer: Type.String({ maxLength: 4096, description: 'The JSON Pointer of the answer' }),
  rule: Type.Optional(Type.String({ maxLength: 4096, description: 'The schema pointer of the directive' })),
}

export const uploadFields = { id: Type.String(), name: Type.String(), type: Type.String(), size: Type.Integer() }

export const Problem = Type.Object({
  title: Type.String(),
  status: Type.Integer(),
  code: Type.String(),
  detail: Type.String(),
  version: Type.Optional(Type.String()),
  errors: Type.Optional(
    Type.Array(
      Type.Object({
        pointer: Type.String(),
        code: Type.String(),
        message: Type.String(),
        labels: Type.Optional(Labels),
      }),
    ),
  ),
})

/** A reply that is not JSON. */
export const bytesOf = (mediaType: string, description: string) => ({
  description,
  content: { [mediaType]: { schema: Type.Unsafe<unknown>({ type: 'string', format: 'binary' }) } },
})

export const receiptFields = { id: Type.String(), reference: Type.String(), submittedAt: Instant }
