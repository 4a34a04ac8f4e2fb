import type { WidgetDefinition } from '../definition.ts'
import { TickWidget } from './tick-widget.tsx'

export const tick: WidgetDefinition = {
  name: 'DaxwazTick',
  appliesTo: ({ kind }) => kind === 'tick',
  component: TickWidget,
  labelStyle: 'own',
  stockNames: () => ['CheckboxWidget'],
}
