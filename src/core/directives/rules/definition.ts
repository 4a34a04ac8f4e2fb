import type { DirectiveDefinition } from '../definition.ts'
import { MESSAGE, options, text } from '../options.ts'
import { checkRules } from './lint.ts'

export const __rules: DirectiveDefinition = {
  schema: {
    title: 'a list of rules, such as [{ "must": "self <= limit", "message": { … } }]',
    description: 'What must hold between this answer and others.',
    type: 'array',
    items: options(
      'a rule, with "must" and "message"',
      {
        must: text('an expression, such as "self <= limit"', {
          description: 'It has to be true. The rule is skipped while an answer that it needs is missing.',
        }),
        message: { $ref: MESSAGE, description: 'What the citizen is told when it is false.' },
        at: text('a selector, such as "./end"', { description: 'The question that shows the error, if not this one.' }),
      },
      { required: ['must'] },
    ),
  },
  lint: checkRules,
  describeText: (_path, question) => ({ kind: 'Message', name: question }),
  isExpression: (path) => path[1] === 'must',
}
