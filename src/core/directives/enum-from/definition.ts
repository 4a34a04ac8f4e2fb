import { isSingle, oneOrListOf } from '../../lint/outline/slot-types.ts'
import { checkEnumFrom } from './lint.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { SELECTOR } from '../options.ts'

export const __enumFrom: DirectiveDefinition = {
  schema: {
    title: 'a list of selectors, such as ["children.name"]',
    description: 'Takes the choices from other answers, as the citizen types them.',
    type: 'array',
    items: { $ref: SELECTOR },
    minItems: 1,
  },
  worksOn: { description: 'a string or a number, or a list of them', test: oneOrListOf(isSingle) },
  lint: checkEnumFrom,
}
