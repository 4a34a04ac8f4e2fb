import { uiOption } from '../../../core/runtime.ts'
import type { WidgetDefinition } from '../definition.ts'
import { CheckboxesWidget } from './checkboxes-widget.tsx'

export const checkboxes: WidgetDefinition = {
  name: 'DaxwazCheckboxes',
  appliesTo: ({ kind }) => kind === 'choices',
  component: CheckboxesWidget,
  labelStyle: 'legend',
  hint: (_view, { t }) => t('choices.hint'),
  stockNames({ ui }) {
    const wanted = uiOption(ui, 'widget')
    if (wanted === 'checkboxes') return ['CheckboxesWidget']
    return wanted === 'select' ? ['SelectWidget'] : ['CheckboxesWidget', 'SelectWidget']
  },
}
