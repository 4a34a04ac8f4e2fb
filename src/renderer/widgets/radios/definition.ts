import { uiOption } from '../../../core/runtime.ts'
import type { WidgetDefinition } from '../definition.ts'
import { RadiosWidget } from './radios-widget.tsx'

export const radios: WidgetDefinition = {
  name: 'DaxwazRadios',
  appliesTo: ({ kind }) => kind === 'choice',
  component: RadiosWidget,
  labelStyle: 'legend',
  stockNames({ ui, spec, requiredBy }) {
    const wanted = uiOption(ui, 'widget')
    if (wanted === 'radio') return ['RadioWidget']
    if (!spec.choices?.every(({ value }) => typeof value === 'boolean')) return ['SelectWidget', 'RadioWidget']
    // A box that is left alone gives no answer, which is a poor way to say a required No.
    const needsNo = requiredBy && spec.default === undefined && wanted !== 'checkbox'
    return needsNo ? ['RadioWidget', 'CheckboxWidget'] : ['CheckboxWidget', 'RadioWidget']
  },
}
