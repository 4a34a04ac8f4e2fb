import type { DirectiveDefinition } from '../definition.ts'
import { LABELS } from '../options.ts'
import { checkUnit } from './lint.ts'

export const __unit: DirectiveDefinition = {
  schema: { $ref: LABELS, description: 'What a number counts, such as dinars or square metres, in each language.' },
  worksOn: { description: 'a number', test: ({ types }) => types.has('number') || types.has('integer') },
  lint: checkUnit,
  describeText: (_path, question) => ({ kind: 'Text', name: `${question}: unit` }),
}
