import { checkSteps, CODES } from './lint.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { GUIDANCE } from '../guidance/option-schema.ts'
import { LABELS, options, text } from '../options.ts'

export const __steps: DirectiveDefinition = {
  needsEveryLanguage: true,
  schema: {
    title: 'a list of steps, such as [{ "__labels": { … }, "fields": ["name"] }]',
    description: 'Root only. Splits the questions into pages; those not listed go on the last.',
    type: 'array',
    minItems: 1,
    items: options(
      'a step, such as { "__labels": { … }, "fields": ["name"] }',
      {
        __labels: { $ref: LABELS, description: 'The title of the step, in each language.' },
        __guidance: GUIDANCE,
        fields: {
          title: 'a list of the root’s property names',
          description: 'The root’s properties that this step asks.',
          type: 'array',
          items: text('a property name'),
        },
      },
      { required: ['fields'] },
    ),
  },
  rootOnly: true,
  worksOn: { description: 'an object', test: (slot) => slot.types.has('object') },
  lint: checkSteps,
  codes: CODES,
  describeText: ([index, option]) =>
    option === '__guidance'
      ? { kind: 'Text', name: `Step ${Number(index) + 1}: guidance` }
      : { kind: 'Step', name: `Step ${Number(index) + 1}` },
  suggestValues: ([, option], { root }) => (option === 'fields' ? [...(root?.properties.keys() ?? [])] : undefined),
}
