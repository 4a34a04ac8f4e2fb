import { uiOption } from '../../../core/runtime.ts'
import type { WidgetDefinition } from '../definition.ts'
import { MomentAnswer, momentHint } from '../moment-text.ts'
import { DateWidget } from './date-widget.tsx'

export const date: WidgetDefinition = {
  name: 'DaxwazDate',
  appliesTo: ({ kind }) => kind === 'date' || kind === 'datetime',
  component: DateWidget,
  labelStyle: 'legend',
  hint: momentHint,
  Answer: MomentAnswer,
  stockNames({ kind, ui }) {
    const name = kind === 'date' ? 'DateWidget' : 'DateTimeWidget'
    return String(uiOption(ui, 'widget')).startsWith('alt-') ? [`Alt${name}`, name] : [name]
  },
}
