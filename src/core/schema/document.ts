import type { FormDocument } from '../form.ts'
import { isRecord, type JsonObject } from '../json.ts'

/** Whether a form is `{ schema, uiSchema }` rather than a bare schema. */
export function isWrapped(input: unknown): input is JsonObject {
  return isRecord(input) && 'schema' in input && !('properties' in input || 'type' in input || '$schema' in input)
}

/** `schema` is not checked here: `readSchema` says what is wrong with it. */
export function toDocument(input: unknown): FormDocument {
  if (!isWrapped(input)) return { schema: input as JsonObject }
  return { schema: input.schema as JsonObject, ...(isRecord(input.uiSchema) && { uiSchema: input.uiSchema }) }
}
