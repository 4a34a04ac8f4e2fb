import type { DirectiveDefinition } from '../definition.ts'
import { checkGuidance, CODES } from './lint.ts'
import { GUIDANCE } from './option-schema.ts'

export const __guidance: DirectiveDefinition = {
  schema: GUIDANCE,
  lint: checkGuidance,
  codes: CODES,
  describeText: (_path, question) => ({ kind: 'Text', name: `${question}: guidance` }),
}
