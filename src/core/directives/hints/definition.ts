import type { DirectiveDefinition } from '../definition.ts'
import { LABELS } from '../options.ts'

export const __hints: DirectiveDefinition = {
  needsEveryLanguage: true,
  schema: { $ref: LABELS, description: 'Help text under the question, in each language.' },
  describeText: (_path, question) => ({ kind: 'Hint', name: question }),
}
