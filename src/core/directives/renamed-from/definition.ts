import { checkRenamedFrom, CODES } from './lint.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { text } from '../options.ts'

export const __renamedFrom: DirectiveDefinition = {
  schema: {
    title: 'a list of names, such as ["tel"]',
    description: "The property's earlier names in the same group. Answers given under them are carried over.",
    type: 'array',
    minItems: 1,
    items: text('the name of a property'),
  },
  worksOn: { description: 'a named property', test: ({ parent, isRow, name }) => !!parent && !isRow && name !== '*' },
  lint: checkRenamedFrom,
  codes: CODES,
}
