import type { DirectiveDefinition } from '../definition.ts'
import { LABELS } from '../options.ts'
import { ERROR_CODES } from './error-codes.ts'
import { checkErrorCodes } from './lint.ts'

export const __messages: DirectiveDefinition = {
  schema: {
    title: 'messages by error code, such as { "pattern": { "ckb": "…", "ar": "…", "en": "…" } }',
    description: 'The question’s own words for an error, by its code.',
    type: 'object',
    additionalProperties: { $ref: LABELS },
  },
  lint: checkErrorCodes,
  suggestKeys: (path) => (path.length === 0 ? ERROR_CODES : undefined),
  describeText: ([code], question) => ({ kind: 'Message', name: `${question}: ${code}` }),
}
