import { listedChoices } from '../../lint/outline/slot-texts.ts'
import { checkChoiceKeys } from './lint.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { LABELS } from '../options.ts'

export const __enumLabels: DirectiveDefinition = {
  needsEveryLanguage: true,
  schema: {
    title: 'labels for each "enum" value, such as { "erbil": { "ckb": "…", "ar": "…", "en": "…" } }',
    description: 'The labels of the choices, by "enum" value.',
    type: 'object',
    additionalProperties: { $ref: LABELS },
  },
  lint: (context) => checkChoiceKeys(context, '__enumLabels', 'labels'),
  describeText: ([value], question) => ({ kind: 'Choice', name: `${question} = ${value}` }),
  suggestKeys: (path, { here }) => (path.length === 0 && here ? listedChoices(here).map(({ key }) => key) : undefined),
}
