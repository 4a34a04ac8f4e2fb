import type { Slot } from '../../lint/outline/outline.ts'
import type { DirectiveDefinition } from '../definition.ts'

const isGroupRow = ({ name, types }: Slot) => name === '[]' && types.has('object')

export const __rows: DirectiveDefinition = {
  schema: {
    title: '"one-at-a-time"',
    description: 'Asks each row on a page of its own, with a summary to add, change and remove from.',
    type: 'string',
    enum: ['one-at-a-time'],
  },
  worksOn: {
    description: 'a list of objects that is not a tuple',
    test: ({ types, rows }) => types.has('array') && rows.length > 0 && rows.every(isGroupRow),
  },
}
