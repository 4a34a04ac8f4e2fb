import type { JsonObject } from '../../json.ts'
import { checkSchema, type CheckOptions } from '../lint-schema.ts'

export const LABELLED = { ckb: 'ناو', ar: 'الاسم', en: 'Name' }

export const form = (properties: JsonObject, more: JsonObject = {}) => ({ type: 'object', properties, ...more })
export const list = (items: JsonObject, more: JsonObject = {}) => ({ type: 'array', items, ...more })
export const text = (__metadata?: JsonObject, more: JsonObject = {}) => ({
  type: 'string',
  ...(__metadata && { __metadata }),
  ...more,
})
export const date = (__timeliness?: JsonObject, format = 'date') => text(__timeliness && { __timeliness }, { format })

/** Each finding as one line, but for the warning about labels, which most test forms would draw. */
export function report(schema: unknown, options?: CheckOptions): string[] {
  return checkSchema(schema, { now: new Date('2027-03-01T09:00:00Z'), ...options })
    .filter(({ code }) => code !== 'no_labels')
    .map(({ severity, code, pointer, message }) => `${severity} ${code} ${pointer}: ${message}`)
}
