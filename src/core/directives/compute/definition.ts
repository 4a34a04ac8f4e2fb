import { isSingle, oneOrListOf } from '../../lint/outline/slot-types.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { text } from '../options.ts'
import { checkCompute, CODES } from './lint.ts'

export const __compute: DirectiveDefinition = {
  schema: text('an expression, such as "copies * 2500"', {
    description: 'Works the answer out from other answers. The citizen cannot change it.',
  }),
  worksOn: {
    description: 'a property that is a number, a string or a boolean, or a list of them',
    test: (slot) => !slot.isRow && oneOrListOf(isSingle)(slot),
  },
  lint: checkCompute,
  codes: CODES,
  isExpression: (path) => path.length === 0,
}
