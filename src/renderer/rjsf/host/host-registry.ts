import { getDefaultRegistry } from '@rjsf/core'
import type { Field, RegistryFieldsType, RegistryWidgetsType, TemplatesType } from '@rjsf/utils'
import { member, uiOption, type Question } from '../../../core/runtime.ts'
import type { LabelStyle } from '../../fields/field-context.ts'
import type { WidgetDefinition } from '../../widgets/definition.ts'
import type { Drawing, HostRegistry } from '../host-context.ts'
import { plainSchema } from '../plain-schema.ts'
import { hostField, STOCK_FIELDS } from './host-field.tsx'
import { StockWidgetField } from './stock-widget-field.tsx'

export interface RegistryProps {
  /** RJSF widgets, by the name that `ui:widget` calls them, or by a stock name such as `TextWidget`. */
  widgets?: RegistryWidgetsType
  /** RJSF fields, by the name that `ui:field` calls them, or by a stock name such as `StringField`. */
  fields?: RegistryFieldsType
  /** What those look up, such as a theme's `BaseInputTemplate`. The frame around a question stays ours. */
  templates?: Partial<TemplatesType>
  /** Reaches them as `registry.formContext`. */
  formContext?: object
}

/** The stock widgets that are not one control under a label. */
const LABEL_STYLES = new Map<string, LabelStyle>([
  ['CheckboxWidget', 'own'],
  ['CheckboxesWidget', 'group'],
  ['RadioWidget', 'group'],
  ['AltDateWidget', 'group'],
  ['AltDateTimeWidget', 'group'],
])

/** The stock widgets that do nothing but draw `BaseInputTemplate`. */
const BASE_INPUTS = ['TextWidget', 'PasswordWidget', 'EmailWidget', 'URLWidget']

const STOCK_WIDGETS = getDefaultRegistry().widgets
const isStockWidget = (name: string) => Object.hasOwn(STOCK_WIDGETS, name)

/** A host's fields are registered wrapped, under names that cannot hide ours. */
const wrappedName = (name: string) => `host:${name}`

export function createHostRegistry({ widgets = {}, fields = {}, templates, formContext }: RegistryProps): HostRegistry {
  const isOverridden = (name: string) =>
    Object.hasOwn(widgets, name) || (templates?.BaseInputTemplate !== undefined && BASE_INPUTS.includes(name))

  function withWidget(usual: Drawing, question: Question, definition: WidgetDefinition): Drawing {
    const wanted = uiOption(question.ui, 'widget')
    const isNamed =
      typeof wanted === 'string' &&
      !wanted.startsWith('Daxwaz') &&
      (Object.hasOwn(widgets, wanted) || isStockWidget(wanted))
    if (isNamed) {
      const plainStyle = usual.labelStyle === 'own' || usual.labelStyle === 'text' ? usual.labelStyle : 'label'
      const field = isStockWidget(wanted) ? 'StockWidgetField' : usual.field
      return { field, widget: wanted, labelStyle: LABEL_STYLES.get(wanted) ?? plainStyle }
    }
    const widget = Object.hasOwn(widgets, definition.name)
      ? undefined
      : definition.stockNames?.(question).find(isOverridden)
    return widget ? { field: 'StockWidgetField', widget, labelStyle: LABEL_STYLES.get(widget) ?? 'label' } : usual
  }

  function fieldName({ ui, spec, kind }: Question): string | undefined {
    const stockName = kind === 'note' ? undefined : member(STOCK_FIELDS, String(plainSchema(spec).type))
    return [uiOption(ui, 'field'), stockName].find(
      (name): name is string => typeof name === 'string' && Object.hasOwn(fields, name),
    )
  }

  const wrapped = Object.entries(fields).map(([name, field]): [string, Field] => [wrappedName(name), hostField(field)])
  return {
    hasComponents: Object.keys({ ...widgets, ...fields, ...templates }).length > 0,
    widgets,
    fields: { ...fields, ...Object.fromEntries(wrapped), StockWidgetField },
    templates,
    formContext,
    override(usual, question, definition) {
      const drawing = definition ? withWidget(usual, question, definition) : usual
      const name = fieldName(question)
      if (name === undefined) return drawing
      const labelStyle = drawing.labelStyle === 'legend' ? 'label' : drawing.labelStyle
      return { widget: drawing.widget, field: wrappedName(name), labelStyle }
    },
  }
}
