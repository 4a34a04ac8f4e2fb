import { checkPrefill, CODES } from './lint.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { isSingle } from '../../lint/outline/slot-types.ts'
import { flag, options, text } from '../options.ts'

const CLAIM = text('the name of a claim, such as "birthdate"', {
  examples: ['name', 'birthdate', 'email', 'phone_number', 'citizen_first', 'citizen_surname', 'sex_at_birth', 'upn'],
})

export const __prefill: DirectiveDefinition = {
  schema: options(
    'an object such as { "claim": "birthdate", "locked": true }',
    {
      claim: {
        title: 'the name of a claim, or a list of them',
        description: 'The claim that holds the answer. Those of a list are joined with spaces.',
        anyOf: [CLAIM, { title: 'a list of claims', type: 'array', minItems: 1, items: CLAIM }],
      },
      locked: flag('Shows the answer as text, and has the server put it in whatever was sent.'),
      map: {
        title: 'an object such as { "F": "female" }',
        description: "The question's value for each of the claim's.",
        type: 'object',
        additionalProperties: {
          title: 'text, a whole number, true or false',
          anyOf: [{ type: 'string' }, { type: 'integer' }, { type: 'boolean' }],
        },
      },
    },
    { description: 'Takes the answer from what the sign-in says of the citizen.', required: ['claim'] },
  ),
  worksOn: {
    description: 'a single answer that is not a file',
    test: (slot) => isSingle(slot) && slot.carriers('__isUpload').length === 0,
  },
  lint: checkPrefill,
  codes: CODES,
}
