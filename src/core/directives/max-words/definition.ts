import { isText } from '../../lint/outline/slot-types.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { checkMaxWords } from './lint.ts'

export const __maxWords: DirectiveDefinition = {
  schema: {
    title: 'a whole number, such as 200',
    description: 'The most words that an answer may have. A counter shows how many are left.',
    type: 'integer',
    minimum: 1,
  },
  worksOn: { description: 'a string', test: isText },
  lint: checkMaxWords,
}
