import type { DirectiveDefinition } from '../definition.ts'
import { LABELS } from '../options.ts'

export const __labels: DirectiveDefinition = {
  schema: { $ref: LABELS, description: 'The question, or the title of a group or form, in each language.' },
  // The studio lists a question's own labels first, so what is left names one of its choices or shapes.
  describeText: (_path, question) => ({ kind: 'Choice', name: question }),
}
