import type { DirectiveDefinition } from '../definition.ts'

export const __access: DirectiveDefinition = {
  schema: {
    type: 'string',
    enum: ['signed-in', 'invited'],
    description: 'Root only. Who may open the form: anyone signed in, or only those granted with `daxwaz access`.',
  },
  rootOnly: true,
}
