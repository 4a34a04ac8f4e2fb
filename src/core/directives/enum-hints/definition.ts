import { listedChoices } from '../../lint/outline/slot-texts.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { checkChoiceKeys } from '../enum-labels/lint.ts'
import { LABELS } from '../options.ts'

export const __enumHints: DirectiveDefinition = {
  schema: {
    title: 'hints for "enum" values, such as { "urgent": { "ckb": "…", "ar": "…", "en": "…" } }',
    description: 'Help text under some of the choices, by "enum" value.',
    type: 'object',
    additionalProperties: { $ref: LABELS },
  },
  lint: (context) => checkChoiceKeys(context, '__enumHints', 'explains'),
  describeText: ([value], question) => ({ kind: 'Hint', name: `${question} = ${value}` }),
  suggestKeys: (path, { here }) => (path.length === 0 && here ? listedChoices(here).map(({ key }) => key) : undefined),
}
