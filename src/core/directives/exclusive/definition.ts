import { isSingle } from '../../lint/outline/slot-types.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { checkExclusive, choicesAt } from './lint.ts'

export const __exclusive: DirectiveDefinition = {
  schema: {
    title: 'a list of choices, such as ["none"]',
    description: 'The choices that cannot go with any other. Ticking one clears the rest.',
    type: 'array',
    minItems: 1,
  },
  worksOn: {
    description: 'a list of choices',
    test: (slot) => (slot.types.has('array') ? slot.rows.every(isSingle) : slot.isRow && isSingle(slot)),
  },
  lint: checkExclusive,
  suggestValues: (path, { here }) =>
    here && path.length === 1 ? choicesAt(here)?.filter((choice) => typeof choice === 'string') : undefined,
}
