import { isText } from '../../lint/outline/slot-types.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { checkInput } from './lint.ts'

export const __input: DirectiveDefinition = {
  schema: {
    description: 'Asks for a phone number, an IBAN or a month, however it is typed, and stores it in one spelling.',
    type: 'string',
    enum: ['phone', 'iban', 'month'],
  },
  worksOn: { description: 'a string', test: isText },
  lint: checkInput,
}
