import type { WidgetDefinition } from '../definition.ts'

/** Its label and hint are all that there is to show. */
export const note: WidgetDefinition = {
  name: 'DaxwazNote',
  appliesTo: ({ kind }) => kind === 'note',
  component: () => null,
  labelStyle: 'text',
}
